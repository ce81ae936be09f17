package org.inflow.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.plan.Series;
import org.inflow.tables.text.Misread;

/** Divides a table's readings into the curves that its other columns tell apart, and finds the ones that the user names. */
final class MeasuredCurves {
    private static final String ALL = "all";

    private record Tag(LabelColumn column, String value) {}

    private record Curve(List<Tag> tags, List<Integer> rows) {
        String label() {
            return tags.stream().map(tag -> tag.column().label(tag.value())).collect(Collectors.joining(", "));
        }

        boolean matches(String typed) {
            return tags.stream().anyMatch(tag -> tag.column().matches(tag.value(), typed));
        }
    }

    private final Sheet sheet;
    private final Series volts;

    /** Those whose headings name a condition come first, since they make the better labels. */
    private final List<LabelColumn> columns;

    /** @param used the numbers of the voltage's and the current's columns, from 1 */
    MeasuredCurves(Sheet sheet, Series volts, List<Integer> used) {
        this.sheet = sheet;
        this.volts = volts;
        columns = IntStream.range(0, sheet.width())
                .filter(column -> !used.contains(column + 1))
                .mapToObj(column -> new LabelColumn(sheet, column))
                .filter(column -> !column.isOfSolver())
                .sorted(Comparator.comparing(column -> !column.isCondition()))
                .toList();
    }

    /** The rows of each curve that is asked for, by its label. Rows that are not told apart have an empty one. */
    Map<String, List<Integer>> chosen(List<Integer> rows, String asked) {
        List<Curve> all = List.of(new Curve(List.of(), rows));
        if (!asked.equalsIgnoreCase(ALL)) {
            all = divided(all.get(0));
            all = asked.isEmpty() ? all : named(all, asked);
        }
        Map<String, List<Integer>> labelled = new LinkedHashMap<>();
        all.forEach(curve -> labelled.put(curve.label(), curve.rows()));
        return labelled;
    }

    private List<Curve> divided(Curve whole) {
        int[] rows = whole.rows().stream().mapToInt(row -> row).toArray();
        double[] own = Arrays.stream(rows).mapToDouble(volts::get).toArray();
        for (LabelColumn column : columns) {
            Optional<List<String>> labels = column.labels(rows, own);
            if (labels.isPresent()) {
                List<Curve> curves = new ArrayList<>();
                SweepShape.places(labels.get())
                        .forEach((value, places) -> curves.addAll(divided(new Curve(
                                Stream.concat(whole.tags().stream(), Stream.of(new Tag(column, value)))
                                        .toList(),
                                places.stream().map(whole.rows()::get).toList()))));
                return curves;
            }
        }
        return List.of(whole);
    }

    private List<Curve> named(List<Curve> all, String asked) {
        if (all.size() == 1) {
            throw new InputException(
                    sheet.origin(), "--curve " + Misread.quote(asked) + ": no column here tells bias sweeps apart");
        }
        List<Curve> exact =
                all.stream().filter(curve -> curve.label().equals(asked)).toList();
        List<Curve> found = !exact.isEmpty()
                ? exact
                : all.stream()
                        .filter(curve -> curve.matches(asked)
                                || Stream.of(asked.split(",", -1)).allMatch(curve::matches))
                        .toList();
        if (found.isEmpty()) {
            throw new InputException(
                    sheet.origin(),
                    "--curve " + Misread.quote(asked) + " names no curve. "
                            + advice(all.stream().map(Curve::label).toList()));
        }
        return found;
    }

    static String advice(Collection<String> labels) {
        return "Give --curve with one of: "
                + labels.stream()
                        .limit(Sheet.MOST_LISTED)
                        .map(label -> "'" + label + "'")
                        .collect(Collectors.joining(", "))
                + (labels.size() > Sheet.MOST_LISTED ? " and " + (labels.size() - Sheet.MOST_LISTED) + " more" : "")
                + "; or --curve " + ALL + " to take them as one";
    }

    /** Whether most of the voltages that occur again do so with a current over twice or under half the first. */
    static boolean disagree(Series volts, Series currents) {
        Map<Double, Double> first = new LinkedHashMap<>();
        int again = 0;
        int apart = 0;
        for (int row = 0; row < volts.size(); row++) {
            Double earlier = first.putIfAbsent(volts.get(row), currents.get(row));
            if (earlier != null && volts.get(row) != 0) {
                again++;
                apart += Math.abs(Math.log(Math.abs(currents.get(row) / earlier))) > Math.log(2) ? 1 : 0;
            }
        }
        return apart >= 3 && 2 * apart > again;
    }
}
