package org.inflow.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.tables.Sheet.Field;

/** Notices when the user has named the voltage's column as the current, or the other way round. */
final class NamedColumns {
    /** Steps that differ by less than this share are equal. */
    private static final double EVEN = 0.02;

    private static final int FEWEST_ROWS = 4;

    private NamedColumns() {}

    /**
     * Refuses what the file contradicts, unless the user has given the units too. Returns warnings of what it puts in doubt.
     *
     * @param voltage with the file's own unit, like the current
     */
    static List<String> check(Field voltage, Field current, Measurement.Choice choice, Origin origin) {
        Optional<Electrical> first = quantity(voltage);
        Optional<Electrical> second = quantity(current);
        boolean voltageWrong = first.equals(Optional.of(Electrical.CURRENT));
        boolean currentWrong = second.equals(Optional.of(Electrical.VOLTAGE));
        String swap = "give --voltage " + current.number() + " --current " + voltage.number();
        if (voltageWrong
                && currentWrong
                && (choice.voltageUnit().isEmpty() || choice.currentUnit().isEmpty())) {
            throw new InputException(
                    origin,
                    "the columns are named the wrong way round: by the file, " + voltage + " is a current and "
                            + current
                            + " a voltage. To swap them, " + swap
                            + ". If the file is wrong, give --voltage-unit and --current-unit");
        }
        List<String> warnings = new ArrayList<>();
        if (voltageWrong) {
            warnings.add(contradiction(voltage, "voltage", "current", choice.voltageUnit(), origin));
        }
        if (currentWrong) {
            warnings.add(contradiction(current, "current", "voltage", choice.currentUnit(), origin));
        }
        if (first.isEmpty()
                && second.isEmpty()
                && ((isEven(current) && !isEven(voltage)) || (isMonotonic(current) && !isMonotonic(voltage)))) {
            warnings.add(origin + ": " + current + " is taken as the current, but is stepped like a source, and "
                    + voltage + " is not. Unless the current was forced, " + swap);
        }
        return warnings;
    }

    private static String contradiction(Field field, String taken, String found, String unit, Origin origin) {
        String cause = field + " is taken as the " + taken + ", but by the file it is a " + found;
        if (unit.isEmpty() && Heading.isUnit(field.heading().unit())) {
            throw new InputException(
                    origin,
                    cause + ", in " + field.heading().unit() + ". Name another with --" + taken
                            + ". If the file is wrong, give --" + taken + "-unit");
        }
        return origin + ": " + cause;
    }

    /** By its unit, or else by its name. */
    private static Optional<Electrical> quantity(Field field) {
        if (field.measures(Dimension.VOLTAGE)) {
            return Optional.of(Electrical.VOLTAGE);
        }
        if (field.measures(Dimension.CURRENT) || field.measures(Dimension.CURRENT_DENSITY)) {
            return Optional.of(Electrical.CURRENT);
        }
        List<Electrical> named = List.of(Electrical.values()).stream()
                .filter(quantity -> quantity.names(field.heading()))
                .toList();
        return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }

    static boolean isMonotonic(Field field) {
        double[] steps = steps(field);
        return steps.length + 1 >= FEWEST_ROWS
                && IntStream.range(0, steps.length).allMatch(i -> steps[i] * steps[0] > 0);
    }

    /** Most steps are as long as the first; the others may start a bias sweep again. */
    private static boolean isEven(Field field) {
        double[] steps = steps(field);
        return steps.length + 1 >= FEWEST_ROWS
                && 4
                                * IntStream.range(0, steps.length)
                                        .filter(i -> Math.abs(Math.abs(steps[i] / steps[0]) - 1) < EVEN)
                                        .count()
                        >= 3L * steps.length;
    }

    private static double[] steps(Field field) {
        double[] values = field.values().stream().filter(Double::isFinite).toArray();
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
    }
}
