package org.inflow.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Dimension;
import org.inflow.tables.Sheet.Field;
import org.inflow.tables.text.Numerals;

/** A column beside the voltage and the current, which may say to which bias sweep each row belongs. */
final class LabelColumn {
    private static final Pattern CONDITION = Pattern.compile(
            "temp|lamp|light|illum|dark|laser|irrad|sample|device|diode|wafer|dut|gate|field|power|pressure");

    /** Readings of one setting scatter. A gap of such a share of the value is tried as the border between two settings. */
    private static final List<Double> GAPS = List.of(0.003, 0.03, 0.1);

    /** Around zero, the gap is a share of this part of the largest value instead. */
    private static final double NEAR_ZERO = 0.05;

    private static final int DIGITS = 4;
    private static final String BLANK = "(blank)";

    private final Sheet sheet;
    private final int column;
    private final Optional<Field> field;
    private final Heading heading;
    private final boolean numeric;

    /** @param column from 0 */
    LabelColumn(Sheet sheet, int column) {
        this.sheet = sheet;
        this.column = column;
        field = sheet.fields().stream()
                .filter(one -> one.number() == column + 1)
                .findFirst();
        heading = field.map(Field::heading).orElse(Heading.NONE);
        numeric = field.filter(Field::isNumeric).isPresent()
                && IntStream.range(0, sheet.rows())
                        .allMatch(row ->
                                Double.isFinite(number(row)) || cell(row).isEmpty() || Row.isNoReading(cell(row)));
    }

    private double number(int row) {
        return field.orElseThrow().values().get(row) + 0.0;
    }

    private String cell(int row) {
        return sheet.cell(row, column);
    }

    /** Whether its heading speaks of what a measurement was taken under, or of. */
    boolean isCondition() {
        return isTemperature()
                || CONDITION.matcher(heading.name()).find()
                || Electrical.VOLTAGE.names(heading)
                || Sheet.measures(heading.unit(), Dimension.VOLTAGE);
    }

    private boolean isTemperature() {
        return heading.name().contains("temp")
                || (heading.name().startsWith("t") && Sheet.measures(heading.unit(), Dimension.TEMPERATURE));
    }

    /** Inflow's own counts differ between the two branches of a hysteresis. */
    boolean isOfSolver() {
        return List.of("iterations", "converged").contains(heading.name());
    }

    /** Its value in each of some rows, if that divides them into bias sweeps. */
    Optional<List<String>> labels(int[] rows, double[] volts) {
        List<Double> gaps = numeric && isCondition() ? GAPS : List.of();
        Optional<List<String>> repeated = Stream.concat(Stream.of(0.0), gaps.stream())
                .flatMap(gap -> readings(rows, gap))
                .filter(keys -> new SweepShape(volts, keys).repeats())
                .findFirst();
        // Curves at two temperatures, or dark and lit, are never one, even over different voltages.
        boolean decisive = numeric ? isTemperature() : isCondition();
        return repeated.isPresent() || !decisive
                ? repeated
                : readings(rows, GAPS.get(GAPS.size() - 1))
                        .filter(keys -> !keys.contains(BLANK) && new SweepShape(volts, keys).hasCurves())
                        .findFirst();
    }

    /** A blank cell may continue the one above, as under a merged cell, or be a value itself. */
    private Stream<List<String>> readings(int[] rows, double gap) {
        Map<Double, String> settings = numeric ? settings(gap) : Map.of();
        List<String> written = new ArrayList<>();
        List<String> continued = new ArrayList<>();
        for (int row = 0; row < sheet.rows(); row++) {
            String text = numeric ? settings.getOrDefault(number(row), "") : cell(row);
            written.add(text.isEmpty() ? BLANK : text);
            continued.add(text.isEmpty() && row > 0 ? continued.get(row - 1) : written.get(row));
        }
        return (continued.contains(BLANK)
                        ? Stream.of(written)
                        : Stream.of(continued, written).distinct())
                .map(all -> IntStream.of(rows).mapToObj(all::get).toList());
    }

    /** From each number to the name of the setting that it is a reading of. */
    private Map<Double, String> settings(double gap) {
        double[] sorted = IntStream.range(0, sheet.rows())
                .mapToDouble(this::number)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        // Degrees Celsius have no natural zero.
        double shift = isTemperature() && heading.unit().matches("(?i).*c.*") ? 273.15 : 0;
        double least = NEAR_ZERO * Math.max(-sorted[0] - shift, sorted[sorted.length - 1] + shift);
        Map<Double, String> names = new HashMap<>();
        for (int from = 0, to = 1; to <= sorted.length; to++) {
            if (to == sorted.length
                    || sorted[to] - sorted[to - 1] > gap * Math.max(least, Math.abs(sorted[to] + shift))) {
                double middle = sorted[(from + to) / 2];
                String name = sorted[from] == sorted[to - 1] ? Numbers.exact(middle) : Numbers.rounded(middle, DIGITS);
                Arrays.stream(sorted, from, to).forEach(value -> names.put(value, name));
                from = to;
            }
        }
        return names;
    }

    String name() {
        return heading.text().isEmpty()
                ? "column " + (column + 1)
                : heading.word().isEmpty() ? heading.text() : heading.word();
    }

    /** As {@code T=200 K}. */
    String label(String value) {
        return (name() + "=" + value + " " + (numeric ? heading.unit() : "")).strip();
    }

    /** Whether the user means a value: with or without the column's name, and with or without the unit. */
    boolean matches(String value, String typed) {
        String rest = squeezed(typed);
        for (String name : List.of(name(), heading.text())) {
            rest = rest.replaceFirst("^" + Pattern.quote(squeezed(name) + "="), "");
        }
        if (!numeric || value.equals(BLANK)) {
            return rest.equals(squeezed(value));
        }
        String number = rest.replaceFirst(Pattern.quote(squeezed(heading.unit())) + "$", "");
        return number.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?")
                && Double.parseDouble(number) == Double.parseDouble(value);
    }

    private static String squeezed(String text) {
        return Numerals.plain(text).replace(" ", "").toLowerCase(Locale.ROOT);
    }
}
