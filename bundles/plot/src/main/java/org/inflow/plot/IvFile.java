package org.inflow.plot;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Table;
import org.inflow.shell.Call;
import org.inflow.shell.Usage;

/**
 * A current-voltage curve read from a file.
 *
 * @param current in A/cm²
 * @param converged 1 or 0 for each point; all 1 unless the file says otherwise
 */
public record IvFile(Series bias, Series current, Series converged) {
    /** The options that {@link #choice} reads. */
    public static final String OPTIONS =
            "[--voltage COLUMN] [--current COLUMN] [--voltage-unit UNIT] [--current-unit UNIT] [--sheet NAME] [--curve LABEL]";

    /** Their names, in that order. */
    public static final List<String> NAMES =
            List.copyOf(Usage.of(OPTIONS).options().keySet());

    /** @param value from an option's name to what the user gave, or to an empty text */
    public static Measurement.Choice choice(UnaryOperator<String> value) {
        List<String> given = NAMES.stream().map(value).toList();
        return new Measurement.Choice(
                given.get(0), given.get(1), given.get(2), given.get(3), given.get(4), given.get(5));
    }

    static Measurement.Choice choice(Call call) {
        return choice(option -> call.option(option).orElse(""));
    }

    /** Reads one curve from a measured file, and tells the user what was taken from it. */
    public static Measurement measurement(Spreadsheets sheets, Call call, String file) {
        Measurement measurement = sheets.measurement(call.path(file), file, choice(call));
        call.note(measurement.taken());
        measurement.warnings().forEach(call::warn);
        return measurement;
    }

    /** The curve as a current density. The area, in cm², is needed if the file gives the current itself. */
    public static IvFile of(Measurement measurement, OptionalDouble area) {
        double divisor = measurement.dimension() == Dimension.CURRENT_DENSITY
                ? 1
                : area.orElseThrow(() -> new InputException(
                        measurement.origin(),
                        "a current needs the device's area, as in --area '25 um^2'. If the column is a"
                                + " current density, give --current-unit, such as A/cm^2"));
        return new IvFile(
                measurement.voltage(),
                Series.of(measurement.current().stream()
                        .map(value -> value / divisor)
                        .toArray()),
                measurement.converged());
    }

    /** This curve's rows of the table {@code overlay}. */
    public Table rows(String label, boolean measured) {
        return Table.of(
                "overlay",
                Column.text("curve", Collections.nCopies(bias.size(), label)),
                Column.real("bias_V", "V", bias.toArray()),
                Column.real("current_A_cm2", "A/cm^2", current.toArray()),
                Column.integer(
                        "converged",
                        converged.stream().mapToInt(flag -> flag == 0 ? 0 : 1).toArray()),
                Column.integer(
                        "measured",
                        bias.stream().mapToInt(value -> measured ? 1 : 0).toArray()));
    }

    /** A solved curve, against its biases or other voltages. */
    public static IvFile of(IvTable iv, Series voltages) {
        double[] flags = IntStream.range(0, voltages.size())
                .mapToDouble(row -> iv.converged(row) ? 1 : 0)
                .toArray();
        return new IvFile(voltages, iv.currents(), Series.of(flags));
    }
}
