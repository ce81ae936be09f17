package org.inflow.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Series;
import org.inflow.tables.Sheet.Field;
import org.inflow.tables.text.Misread;
import org.inflow.tables.text.Numerals;

/** Takes the current-voltage curves out of a table. */
final class MeasuredColumns {
    /** SCPI instruments report an overflow as 9.9e37 and a missing reading as 9.91e37. */
    private static final double OVERFLOW = 9e37;

    /** A source holds its current within about this fraction of its compliance. */
    private static final double CLAMPED = 0.999;

    private final Sheet sheet;
    private final Measurement.Choice choice;
    private final List<String> warnings;

    MeasuredColumns(Sheet sheet, Measurement.Choice choice) {
        this.sheet = sheet;
        this.choice = choice;
        this.warnings = new ArrayList<>(sheet.warnings());
    }

    Map<String, Measurement> read() {
        Optional<Field> asked = named(choice.current(), "--current");
        boolean headless = sheet.fields().size() == 2
                && sheet.fields().stream().allMatch(field -> field.heading().equals(Heading.NONE));
        Field across = named(choice.voltage(), "--voltage").orElseGet(() -> headless ? byPlace(asked) : voltage(asked));
        Field voltage = across.in(choice.voltageUnit());
        Field through = asked.orElseGet(() -> headless ? other(voltage) : current(voltage));
        Field current = through.in(choice.currentUnit());
        if (voltage.number() == current.number()) {
            throw refuse(voltage + " cannot be both the voltage and the current");
        }
        if (asked.isPresent() || !choice.voltage().isEmpty()) {
            warnings.addAll(NamedColumns.check(across, through, choice, sheet.origin()));
        }
        Dimension dimension = dimension(current);
        Series volts = convert(voltage, Dimension.VOLTAGE, "--voltage-unit");
        Series amperes = convert(current, dimension, "--current-unit");
        int[] rows = leaveOut(
                IntStream.range(0, sheet.rows()).toArray(),
                row -> !(Math.abs(voltage.values().get(row)) < OVERFLOW
                        && Math.abs(current.values().get(row)) < OVERFLOW
                        && Double.isFinite(volts.get(row))
                        && Double.isFinite(amperes.get(row))),
                "no reading");
        rows = leaveOut(rows, clamped(amperes, dimension), "the current at its compliance");
        if (rows.length < 2) {
            throw refuse("fewer than two rows have a reading in both " + voltage + " and " + current);
        }
        double highest = taken(volts, rows).stream().map(Math::abs).max().orElse(0);
        if (voltage.heading().unit().isEmpty() && highest > Keys.BIAS.max()) {
            throw refuse(voltage + " has no unit and reaches " + Numbers.brief(highest)
                    + ", which is too much for volts. Give --voltage-unit, such as mV");
        }
        Series converged = converged();
        String columns =
                " points; the voltage is " + voltage.described("V") + " and the current " + current.described("A");
        Map<String, Measurement> curves = new LinkedHashMap<>();
        new MeasuredCurves(sheet, volts, List.of(voltage.number(), current.number()))
                .chosen(IntStream.of(rows).boxed().toList(), choice.curve())
                .forEach((label, list) -> {
                    int[] own = list.stream().mapToInt(row -> row).toArray();
                    String name = sheet.origin().source() + (label.isEmpty() ? "" : ", " + label);
                    List<String> said = new ArrayList<>(warnings);
                    if (MeasuredCurves.disagree(taken(volts, own), taken(amperes, own))) {
                        said.add(name
                                + ": the same voltages occur again with quite different currents, and all are taken"
                                + " as one curve. If they are several, label them in a column of their own");
                    }
                    curves.put(
                            label,
                            new Measurement(
                                    taken(volts, own),
                                    taken(amperes, own),
                                    dimension,
                                    taken(converged, own),
                                    sheet.origin(),
                                    name + ": " + own.length + columns,
                                    said));
                });
        return curves;
    }

    /** A column of that name holds 0 or FALSE where a solver failed. */
    private Series converged() {
        List<Field> flags = those(sheet.fields(), field -> field.isCalled("converged"));
        return Series.of(IntStream.range(0, sheet.rows())
                .mapToDouble(row -> flags.stream()
                                .anyMatch(flag -> flag.values().get(row) == 0
                                        || sheet.cell(row, flag.number() - 1).equalsIgnoreCase("false"))
                        ? 0
                        : 1)
                .toArray());
    }

    private Optional<Field> named(String name, String option) {
        if (name.isEmpty()) {
            return Optional.empty();
        }
        List<Field> whole =
                those(sheet.fields(), field -> field.heading().text().equalsIgnoreCase(Numerals.plain(name)));
        List<Field> found = !whole.isEmpty()
                ? whole
                : those(sheet.fields(), field -> field.isCalled(name) || name.equals(Integer.toString(field.number())));
        if (found.size() != 1) {
            throw refuse(
                    option + " " + Misread.quote(name) + " names " + (found.isEmpty() ? "no column" : "several columns")
                            + ". Give the heading or number of one of: " + Sheet.listed(sheet.numeric()));
        }
        return Optional.of(found.get(0));
    }

    /** Two bare columns are voltage and current by custom, unless only the second keeps its direction as a sweep does. */
    private Field byPlace(Optional<Field> current) {
        if (current.isPresent()) {
            return other(current.get());
        }
        if (NamedColumns.isMonotonic(sheet.fields().get(1))
                && !NamedColumns.isMonotonic(sheet.fields().get(0))) {
            throw ambiguous("voltage", sheet.fields());
        }
        warnings.add(sheet.origin().source() + " has no headings, so its first column is taken as the voltage");
        return sheet.fields().get(0);
    }

    private Field other(Field one) {
        return sheet.fields().get(one.number() == sheet.fields().get(0).number() ? 1 : 0);
    }

    /** Of several voltages, one that stays constant belongs to the grounded terminal or to a gate. */
    private Field voltage(Optional<Field> current) {
        List<Field> found = candidates(Electrical.VOLTAGE, Dimension.VOLTAGE, current);
        List<Field> swept = those(
                found,
                field -> field.values().stream()
                                .filter(Double::isFinite)
                                .distinct()
                                .count()
                        > 1);
        return only(found.size() == 1 || swept.isEmpty() ? found : swept, "voltage");
    }

    /** Of several currents: the one density, or else that of the voltage's own terminal. */
    private Field current(Field voltage) {
        List<Field> found = candidates(Electrical.CURRENT, Dimension.CURRENT, Optional.of(voltage));
        List<Field> densities = those(found, field -> field.measures(Dimension.CURRENT_DENSITY));
        String terminal = Electrical.VOLTAGE.terminal(voltage.heading());
        List<Field> paired = those(
                found,
                field -> !terminal.isEmpty()
                        && Electrical.CURRENT.terminal(field.heading()).equals(terminal));
        return only(
                densities.size() == 1 && found.size() <= 2 ? densities : paired.size() == 1 ? paired : found,
                "current");
    }

    private List<Field> candidates(Electrical quantity, Dimension dimension, Optional<Field> taken) {
        return those(sheet.fields(), field -> {
            Heading heading = field.heading();
            boolean byUnit = field.measures(dimension)
                    || (quantity == Electrical.CURRENT && field.measures(Dimension.CURRENT_DENSITY));
            boolean byName = quantity.names(heading)
                    && !Heading.isUnit(heading.unit())
                    && !(heading.word().length() <= 3 && quantity == Electrical.CURRENT && counts(field));
            return (byUnit || byName)
                    && !Electrical.isOther(heading)
                    && taken.filter(other -> other.number() == field.number()).isEmpty();
        });
    }

    /** An index column, which may be headed i or ID. */
    private boolean counts(Field field) {
        Series values = field.values();
        return sheet.numeric().size() > 2
                && IntStream.range(1, values.size())
                        .noneMatch(row -> Math.abs(values.get(row) - values.get(row - 1) - 1) > 0);
    }

    private Field only(List<Field> found, String quantity) {
        if (found.size() != 1) {
            throw ambiguous(quantity, found.isEmpty() ? sheet.numeric() : found);
        }
        return found.get(0);
    }

    private InputException ambiguous(String quantity, List<Field> candidates) {
        return refuse("cannot tell which column is the " + quantity + ". Give --" + quantity
                + " with the heading or number of one of: " + Sheet.listed(candidates));
    }

    private Dimension dimension(Field current) {
        Heading heading = current.heading();
        if (heading.unit().isEmpty() && heading.name().matches("j.{0,3}|.*(dens|dichte).*")) {
            throw refuse(
                    current + " is a current density without a unit. Give --current-unit, such as A/cm^2 or kA/cm^2");
        }
        return current.measures(Dimension.CURRENT_DENSITY) ? Dimension.CURRENT_DENSITY : Dimension.CURRENT;
    }

    private Series convert(Field field, Dimension dimension, String option) {
        String unit = field.heading().unit();
        String advice = "Give " + option + ", such as " + dimension.unit() + " or m" + dimension.unit();
        if (unit.isEmpty()
                ? field.heading().text().matches(".*([x*×/] ?\\d|\\de[+-]?\\d).*")
                : !field.measures(dimension)) {
            throw refuse("the unit of " + field + (unit.isEmpty() ? "" : ", " + Misread.quote(unit) + ",")
                    + " is not understood. " + advice);
        }
        return sheet.convert(field, dimension, advice);
    }

    private Predicate<Integer> clamped(Series current, Dimension dimension) {
        List<Series> limits = those(
                        sheet.numeric(), field -> field.heading().name().contains("compl") && field.measures(dimension))
                .stream()
                .map(field -> sheet.convert(field, dimension, ""))
                .toList();
        return row -> limits.stream()
                .anyMatch(limit ->
                        limit.get(row) != 0 && Math.abs(current.get(row)) >= CLAMPED * Math.abs(limit.get(row)));
    }

    private int[] leaveOut(int[] rows, Predicate<Integer> bad, String reason) {
        int[] out = IntStream.of(rows).filter(bad::test).toArray();
        if (out.length > 0) {
            warnings.add(sheet.leftOut(out, "with " + reason));
        }
        return IntStream.of(rows).filter(row -> !bad.test(row)).toArray();
    }

    private static Series taken(Series values, int[] rows) {
        return Series.of(IntStream.of(rows).mapToDouble(values::get).toArray());
    }

    private static List<Field> those(List<Field> fields, Predicate<Field> wanted) {
        return fields.stream().filter(wanted).toList();
    }

    private InputException refuse(String cause) {
        return new InputException(sheet.origin(), cause);
    }
}
