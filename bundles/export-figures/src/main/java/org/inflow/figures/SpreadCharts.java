package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The band around a curve, and the causes of each figure's spread. */
final class SpreadCharts {
    static final Set<String> TABLES = Set.of(
            "spread", "spread_figures", "spread_causes", "spread_band", "spread_sheet_density", "spread_capacitance");

    /** The table has the bias, the deck's own values under the heading, and the lowest and the highest. */
    private record Band(String name, String quantity, String table, String heading, double scale, Axis y) {}

    private static final List<Band> BANDS = List.of(
            new Band(
                    "spread-sheet-density",
                    "Electrons",
                    "spread_sheet_density",
                    "sheet_density_cm2",
                    1e-12,
                    Axis.of("Sheet density (10¹² cm⁻²)", false)),
            new Band("spread", "Current", "spread_band", "current_A_cm2", 1, Axis.of("Current density (A/cm²)", false)),
            new Band(
                    "spread-log",
                    "Size of the current",
                    "spread_band",
                    "current_A_cm2",
                    1,
                    Axis.of("|Current density| (A/cm²)", true)),
            new Band(
                    "spread-capacitance",
                    "Capacitance",
                    "spread_capacitance",
                    "capacitance_F_cm2",
                    1e7,
                    Axis.of("Capacitance (fF/µm²)", false)));

    /** As many as an axis has room to name. */
    private static final int MOST_CAUSES = 7;

    /** Of the distance between two causes. */
    private static final double BAR = 0.36;

    private SpreadCharts() {}

    static List<Chart> of(Result result) {
        List<Chart> charts = new ArrayList<>();
        // Of a varactor, the first figure of merit is a capacitance.
        boolean varactor = result.scalars().keySet().stream().limit(1).anyMatch(name -> name.contains("capacitance"));
        for (Band band : BANDS) {
            int place = varactor && band.name().equals("spread-capacitance") ? 0 : charts.size();
            result.find(band.table())
                    .filter(table ->
                            table.rows() > 1 && table.find(band.heading()).isPresent())
                    .ifPresent(table -> charts.add(place, chart(table, band)));
        }
        result.find("spread_causes")
                .ifPresent(table -> TableCharts.groups(
                                table.column("figure"),
                                IntStream.range(0, table.rows()).toArray())
                        .forEach((figure, rows) -> charts.add(causes(result, figure, rows))));
        return charts;
    }

    private static Chart chart(Table table, Band band) {
        int[] rows = IntStream.range(0, table.rows()).toArray();
        double[] bias = table.column("bias_V").numbers().toArray();
        IntFunction<double[]> column = index -> {
            double[] values = Values.pick(table.columns().get(index), rows, band.scale());
            return band.y().log() ? Values.logSize(Values.withoutZeroBias(bias, values)) : values;
        };
        double[] lowest = column.apply(2);
        double[] highest = column.apply(3);
        List<Curve> curves = new ArrayList<>();
        // An outline for each stretch that is swept one way and has no gap.
        for (int start = 0, end = 0; start < bias.length - 1; start = end = Math.max(end, start + 1)) {
            while (end < bias.length - 1
                    && Double.isFinite(lowest[end] + highest[end] + lowest[end + 1] + highest[end + 1])
                    && (bias[end + 1] - bias[end]) * (bias[end] - bias[start]) >= 0) {
                end++;
            }
            if (end > start) {
                curves.add(outline(bias, lowest, highest, start, end));
            }
        }
        curves.add(Curve.of("The deck as given", Colour.BLUE, bias, column.apply(1)));
        return Chart.of(
                band.name(),
                band.quantity() + ", with the spread",
                BiasCharts.BIAS,
                band.y().unmagnified(),
                curves);
    }

    /** Out along the upper edge, and back along the lower one to the first corner. */
    private static Curve outline(double[] x, double[] lower, double[] upper, int start, int end) {
        int count = end - start + 1;
        double[] across = new double[2 * count + 1];
        double[] up = new double[across.length];
        for (int corner = 0; corner < across.length; corner++) {
            boolean back = corner >= count && corner < 2 * count;
            int row = back ? end - (corner - count) : start + corner % (2 * count);
            across[corner] = x[row];
            up[corner] = back ? lower[row] : upper[row];
        }
        return new Curve("Any one input at an end", Curve.Style.AREA, Colour.PALE, across, up);
    }

    private static Chart causes(Result result, String figure, int[] ranked) {
        Table table = result.table("spread_causes");
        // A threshold has either sign and may lie near 0, so its percentages would mislead.
        boolean absolute = figure.equals("threshold_V") && result.scalars().containsKey(figure);
        double scale = absolute ? result.scalar(figure) / 100 : 1;
        int shown = Math.min(MOST_CAUSES, ranked.length);
        List<String> names = new ArrayList<>();
        List<Curve> curves = new ArrayList<>();
        List<Curve> lost = new ArrayList<>();
        for (int place = 0; place < shown; place++) {
            int row = ranked[shown - 1 - place];
            names.add(table.column("input").texts().get(row));
            for (boolean low : new boolean[] {true, false}) {
                Column percent = table.column(low ? "low_percent" : "high_percent");
                double change = scale * percent.get(row);
                double edge = place + (low ? BAR : -BAR);
                if (Double.isNaN(change)) {
                    lost.add(new Curve("No value", Curve.Style.CROSSES, Colour.BLACK, new double[] {0}, new double[] {
                        (place + edge) / 2
                    }));
                } else {
                    curves.add(new Curve(
                            low ? "Input low" : "Input high",
                            Curve.Style.AREA,
                            low ? Colour.BLUE : Colour.ORANGE,
                            new double[] {change, change, 0, 0, change},
                            new double[] {place, edge, edge, place, place}));
                }
            }
        }
        // A value of 0 has no percentages, and is not lost for that.
        curves.addAll(result.scalars().getOrDefault(figure, Double.NaN) == 0 ? List.of() : lost);
        List<Series> changes = curves.stream().map(Curve::x).toList();
        return Chart.of(
                "causes-" + figure,
                Merits.name(figure.replace("located_", ""), Merits.end(result)) + ": "
                        + (shown < ranked.length
                                ? "the " + shown + " largest of " + ranked.length + " causes"
                                : "its causes"),
                Frame.covering(Axis.of(absolute ? "Change (V)" : "Change (%)", false), changes, true),
                Axis.naming("", names),
                curves);
    }
}
