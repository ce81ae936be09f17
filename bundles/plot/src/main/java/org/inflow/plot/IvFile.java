package org.inflow.plot;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.inflow.api.InputException;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Spreadsheets;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/**
 * A current-voltage curve read from CSV.
 *
 * @param current in A/cm²
 * @param converged 1 or 0 for each point; all 1 unless the file says otherwise
 */
record IvFile(Series bias, Series current, Series converged) {
    /** @param area of the device in cm², for a file that gives the current itself */
    static IvFile read(Spreadsheets sheets, Path file, String name, OptionalDouble area) {
        List<Spreadsheets.Column> columns = sheets.read(file, name);
        Spreadsheets.Column bias = find(columns, column -> sheets.measures(column, Dimension.VOLTAGE))
                .or(() -> find(columns, column -> column.name().matches("v|u|vd?s?|.*(volt|bias).*")))
                .orElse(columns.get(0));
        List<Spreadsheets.Column> others =
                columns.stream().filter(column -> !column.equals(bias)).toList();
        Series flags = find(others, column -> column.name().equals("converged"))
                .map(Spreadsheets.Column::values)
                .orElse(Series.of(bias.values().stream().map(value -> 1).toArray()));
        Series volts = sheets.convert(bias, Dimension.VOLTAGE);
        Optional<Spreadsheets.Column> density =
                find(others, column -> sheets.measures(column, Dimension.CURRENT_DENSITY));
        if (density.isPresent()) {
            return new IvFile(volts, sheets.convert(density.get(), Dimension.CURRENT_DENSITY), flags);
        }
        Spreadsheets.Column current = find(others, column -> sheets.measures(column, Dimension.CURRENT))
                .or(() -> others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty())
                .orElseThrow(() -> new InputException(
                        bias.origin(),
                        "no column is a current; head one with its unit, as in 'I (mA)' or 'J (A/cm^2)'"));
        if (area.isEmpty()) {
            throw new InputException(
                    current.origin(),
                    "a current needs the device's area, as in --area '25 um^2'. If the column is a"
                            + " current density, head it with its unit, as in 'J (A/cm^2)'");
        }
        return new IvFile(
                volts,
                Series.of(sheets.convert(current, Dimension.CURRENT).stream()
                        .map(amperes -> amperes / area.getAsDouble())
                        .toArray()),
                flags);
    }

    private static Optional<Spreadsheets.Column> find(
            List<Spreadsheets.Column> columns, Predicate<Spreadsheets.Column> wanted) {
        return columns.stream().filter(wanted).findFirst();
    }

    /** This curve's rows of the table {@code overlay}. */
    Table rows(String label, boolean measured) {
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
}
