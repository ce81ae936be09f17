package org.inflow.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** For each level of each well, the width that each scattering mechanism gives it, against bias. */
final class WidthCharts {
    /** A superlattice has many levels; the table has the rest. */
    private static final int MOST_CHARTS = 6;

    /** The lowest levels of all wells come first. */
    private record Level(int level, int well) implements Comparable<Level> {
        @Override
        public int compareTo(Level other) {
            return level != other.level ? Integer.compare(level, other.level) : Integer.compare(well, other.well);
        }
    }

    private WidthCharts() {}

    static boolean isWidths(Table table) {
        return table.name().equals("widths")
                && Stream.of("well", "level", "mechanism", "width_eV", "point")
                        .allMatch(heading -> table.find(heading).isPresent());
    }

    static List<Chart> of(Result result) {
        Table table = result.find("widths").filter(WidthCharts::isWidths).orElse(null);
        IvTable iv = result.iv().orElse(null);
        if (table == null || iv == null) {
            return List.of();
        }
        double[] biases = iv.biases().toArray();
        // In meV at each point, by level and mechanism; NaN where the level has left its well.
        Map<Level, Map<String, double[]>> widths = new TreeMap<>();
        for (int row = 0; row < table.rows(); row++) {
            int point = (int) table.column("point").get(row);
            Level level = new Level((int) table.column("level").get(row), (int)
                    table.column("well").get(row));
            double[] values = widths.computeIfAbsent(level, first -> new LinkedHashMap<>())
                    .computeIfAbsent(
                            Values.cell(table.column("mechanism"), row), first -> Values.missing(biases.length));
            values[point] = iv.converged(point) ? 1e3 * table.column("width_eV").get(row) : Double.NaN;
        }
        List<String> mechanisms =
                table.column("mechanism").texts().stream().distinct().toList();
        boolean oneWell = !Values.varies(table.column("well"));
        List<Chart> charts = new ArrayList<>();
        widths.forEach((level, byMechanism) -> charts.add(Chart.of(
                "width-" + level.well() + "-" + level.level(),
                "Scattering width of level " + level.level() + (oneWell ? "" : " in well " + level.well()),
                Axis.of("Bias (V)", false),
                Axis.of("Width (meV)", false).from(0, Double.NaN),
                byMechanism.entrySet().stream()
                        .map(width -> Curve.of(
                                width.getKey(),
                                Colour.nth(mechanisms.indexOf(width.getKey())),
                                biases,
                                width.getValue()))
                        .toList())));
        return charts.subList(0, Math.min(MOST_CHARTS, charts.size()));
    }
}
