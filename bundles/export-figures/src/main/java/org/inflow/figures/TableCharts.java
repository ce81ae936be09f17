package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/**
 * Figures of a table that nothing is known about. The first numeric column runs across. The others go up, together if they
 * share a unit, and a column of text or one named {@code branch} sorts the rows into curves.
 */
final class TableCharts {
    private static final int MOST_CHARTS = 6;
    private static final int MOST_GROUPS = 24;
    private static final List<Curve.Style> STROKES = List.of(Curve.Style.LINE, Curve.Style.DASHED, Curve.Style.DOTTED);

    private TableCharts() {}

    static List<Chart> of(Table table, Optional<String> caption) {
        int[] rows = IntStream.range(0, table.rows()).toArray();
        boolean perPoint = Points.isPerPoint(table);
        Optional<Column> grouping = table.columns().stream()
                .filter(column ->
                        column.type() == Column.Type.TEXT || column.name().equals("branch"))
                .filter(column -> groups(column, rows).size() <= Math.min(MOST_GROUPS, rows.length / 2))
                .findFirst();
        List<Column> numeric = table.columns().stream()
                .filter(column ->
                        column.type() != Column.Type.TEXT && !column.name().equals("branch"))
                .filter(column -> !perPoint
                        || !(column.name().equals("point") || column.name().equals("bias_V")))
                .toList();
        if (rows.length < 2 || numeric.size() < 2) {
            return List.of();
        }
        Map<String, List<Column>> byUnit = new LinkedHashMap<>();
        for (Column column : numeric.subList(1, numeric.size())) {
            if (column.type() == Column.Type.REAL || Values.varies(column)) {
                boolean alone = column.unit().isEmpty() || grouping.isPresent();
                byUnit.computeIfAbsent(alone ? "column " + column.name() : column.unit(), unit -> new ArrayList<>())
                        .add(column);
            }
        }
        Map<String, int[]> groups = grouping.map(column -> groups(column, rows)).orElse(Map.of("", rows));
        String prefix = grouping.filter(column -> column.type() != Column.Type.TEXT)
                .map(column -> "Branch ")
                .orElse("");
        return byUnit.values().stream()
                .limit(MOST_CHARTS)
                .map(columns -> {
                    String quantity = Labels.name(columns.get(0).name());
                    boolean only = byUnit.size() == 1;
                    String title = caption.orElse(Labels.name(table.name()))
                            + (only || caption.isPresent()
                                    ? ""
                                    : ": "
                                            + (columns.size() == 1 ? quantity : kind(columns.get(0)))
                                                    .toLowerCase(Locale.ROOT));
                    String name = only
                            ? table.name()
                            : table.name() + "-"
                                    + quantity.toLowerCase(Locale.ROOT).replace("ö", "o");
                    return chart(name, title, numeric.get(0), columns, groups, prefix, rows);
                })
                .toList();
    }

    private static Chart chart(
            String name,
            String title,
            Column across,
            List<Column> up,
            Map<String, int[]> groups,
            String prefix,
            int[] rows) {
        boolean logX =
                isGeometric(Values.pick(across, groups.values().iterator().next()));
        double[] all = up.stream()
                .flatMapToDouble(column -> Arrays.stream(Values.pick(column, rows)))
                .toArray();
        boolean error = up.get(0).name().contains("error") || up.get(0).name().contains("residual");
        boolean logY = error
                ? Values.spans(Arrays.stream(all).filter(value -> value != 0).toArray(), 10)
                : Values.spans(all, 300);
        List<Curve> curves = new ArrayList<>();
        for (Column column : up) {
            groups.forEach((group, members) -> {
                double[] x = Values.pick(across, members);
                double[] y = Values.pick(column, members);
                String label = up.size() > 1 ? Labels.name(column.name()) : groups.size() > 1 ? prefix + group : "";
                Curve curve =
                        Curve.of(label, Colour.nth(curves.size()), logX ? Values.log(x) : x, logY ? Values.log(y) : y);
                // Gaps let an earlier curve show through.
                boolean broken = curve.style() == Curve.Style.LINE
                        || curves.stream().anyMatch(earlier -> Values.hides(curve, earlier, 0.05));
                curves.add(broken ? curve.styled(STROKES.get(curves.size() % STROKES.size())) : curve);
            });
        }
        String label = up.size() == 1
                ? Labels.of(up.get(0))
                : Labels.of(kind(up.get(0)), up.get(0).unit());
        return Chart.of(name, title, Axis.of(Labels.of(across), logX), Axis.of(label, logY), curves);
    }

    /** What columns of one unit have in common. */
    private static String kind(Column column) {
        return switch (column.unit()) {
            case "A/cm^2" -> "Current density";
            case "cm^-3", "cm^-2" -> "Density";
            case "eV" -> "Energy";
            case "V" -> "Bias";
            case "nm" -> "Length";
            default -> "Value";
        };
    }

    /** Whether the values keep growing, or shrinking, by a factor rather than by a step. */
    static boolean isGeometric(double[] values) {
        for (int i = 2; i < values.length; i++) {
            double turn = Math.log(values[i] / values[i - 1]) / Math.log(values[i - 1] / values[i - 2]);
            if (!(turn > 0.7 && turn < 1.43)) {
                return false;
            }
        }
        return values.length > 2 && Values.spans(values, 3.9);
    }

    /** The rows of each value of a column, in the order met. */
    static Map<String, int[]> groups(Column column, int[] rows) {
        Map<String, IntStream.Builder> members = new LinkedHashMap<>();
        String key = "";
        for (int i = 0; i < rows.length; i++) {
            if (i == 0 || column.type() == Column.Type.TEXT || column.get(rows[i]) != column.get(rows[i - 1])) {
                key = Values.cell(column, rows[i]);
            }
            members.computeIfAbsent(key, first -> IntStream.builder()).add(rows[i]);
        }
        Map<String, int[]> groups = new LinkedHashMap<>();
        members.forEach((name, builder) -> groups.put(name, builder.build().toArray()));
        return groups;
    }
}
