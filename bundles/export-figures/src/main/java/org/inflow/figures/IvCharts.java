package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Current against bias: of one run, or of several overlaid. */
final class IvCharts {
    static final String RISING = "Rising bias →";
    static final String FALLING = "← Falling bias";

    /** A current is steep if J/V changes by this factor. Its own range would grow with finer steps near 0 V. */
    private static final double STEEP = 30;

    private IvCharts() {}

    static List<Chart> of(Result result) {
        List<Chart> charts = new ArrayList<>();
        result.find("iv").filter(iv -> isCurve(iv) && flows(iv)).ifPresent(iv -> {
            charts.add(chart("iv", iv, single(result, iv)));
            if (!hasPeak(result) && isSteep(iv)) {
                charts.add(logarithmic(iv));
            }
        });
        result.find("overlay")
                .filter(IvCharts::isCurve)
                .ifPresent(table -> charts.add(chart("overlay", table, overlaid(table))));
        return charts;
    }

    static boolean isCurve(Table table) {
        return table.rows() > 1
                && table.find("bias_V").isPresent()
                && table.find("current_A_cm2").isPresent();
    }

    /** A gate passes no current at any bias, and has no I-V figure. */
    static boolean flows(Table iv) {
        return iv.find("current_A_cm2")
                .filter(current -> current.numbers().stream().anyMatch(value -> value != 0))
                .isPresent();
    }

    static boolean hasPeak(Result result) {
        return result.scalars().containsKey("peak_bias_V");
    }

    /** Whether the current rises through too many decades to be read on a linear axis. */
    static boolean isSteep(Table iv) {
        return Values.spans(
                IntStream.range(0, iv.rows())
                        .filter(row -> converged(iv, row))
                        .mapToDouble(row -> Math.abs(iv.column("current_A_cm2").get(row)
                                / iv.column("bias_V").get(row)))
                        .filter(chord -> chord > 0)
                        .toArray(),
                STEEP);
    }

    private static Chart logarithmic(Table iv) {
        Curve all = line(iv, "", Palette.BLUE, IntStream.range(0, iv.rows()).toArray());
        return Chart.of(
                "iv-log",
                "Size of the current against bias",
                Axis.of("Bias (V)", false),
                Axis.of("|Current density| (A/cm²)", true),
                List.of(Curve.of("", Palette.BLUE, all.x(), Values.withoutZeroBias(all.x(), all.y()))
                        .bySize()));
    }

    private static Chart chart(String name, Table table, List<Curve> curves) {
        curves.add(curve(
                table,
                "Not converged",
                Curve.Style.CROSSES,
                Palette.BLACK,
                IntStream.range(0, table.rows())
                        .filter(row -> !converged(table, row))
                        .toArray()));
        return Chart.of(
                name,
                "Current against bias",
                Axis.of("Bias (V)", false),
                Axis.of("Current density (A/cm²)", false),
                curves);
    }

    /** A curve for each stretch that is swept one way. */
    private static List<Curve> single(Result result, Table iv) {
        Column bias = iv.column("bias_V");
        List<Curve> curves = new ArrayList<>();
        for (int start = 0, end = 0; end < iv.rows() - 1; start = end) {
            double direction = 0;
            while (end < iv.rows() - 1 && direction * (bias.get(end + 1) - bias.get(end)) >= 0) {
                direction += bias.get(end + 1) - bias.get(end);
                end++;
            }
            end = Math.max(end, start + 1);
            curves.add(line(
                    iv,
                    direction >= 0 ? RISING : FALLING,
                    direction >= 0 ? Palette.BLUE : Palette.ORANGE,
                    IntStream.rangeClosed(start, end).toArray()));
        }
        mark(result, "peak", Curve.Style.PEAK, Palette.RED).ifPresent(curves::add);
        mark(result, "valley", Curve.Style.VALLEY, Palette.GREEN).ifPresent(curves::add);
        others(result, "peak", "Other peaks", Curve.Style.PEAK).ifPresent(curves::add);
        others(result, "valley", "Other valleys", Curve.Style.VALLEY).ifPresent(curves::add);
        return curves;
    }

    private static Optional<Curve> mark(Result result, String name, Curve.Style style, int colour) {
        String best = result.scalars().containsKey("located_" + name + "_bias_V") ? "located_" + name : name;
        Double bias = result.scalars().get(best + "_bias_V");
        Double current = result.scalars().get(best + "_current_A_cm2");
        return bias == null || current == null
                ? Optional.empty()
                : Optional.of(new Curve(
                        Labels.name(name) + ", " + Numbers.rounded(bias, 4) + " V",
                        style,
                        colour,
                        new double[] {bias},
                        new double[] {current}));
    }

    /** The turns of one kind but that which the scalars describe. */
    private static Optional<Curve> others(Result result, String kind, String name, Curve.Style style) {
        double marked = result.scalars().getOrDefault(kind + "_bias_V", Double.NaN);
        return result.find("extrema")
                .filter(table -> isCurve(table) && table.find("kind").isPresent())
                .map(table -> curve(
                        table,
                        name,
                        style,
                        Palette.BLACK,
                        IntStream.range(0, table.rows())
                                .filter(row ->
                                        Values.cell(table.column("kind"), row).equals(kind)
                                                && table.column("bias_V").get(row) != marked)
                                .toArray()))
                .filter(curve -> curve.x().length > 0);
    }

    private static List<Curve> overlaid(Table table) {
        List<Curve> curves = new ArrayList<>();
        TableCharts.groups(
                        table.columns().get(0), IntStream.range(0, table.rows()).toArray())
                .forEach((name, rows) -> {
                    boolean measured = table.find("measured")
                            .filter(flags -> flags.get(rows[0]) != 0)
                            .isPresent();
                    curves.add(
                            measured
                                    ? curve(table, name, Curve.Style.DOTS, curves.size(), rows)
                                    : line(table, name, curves.size(), rows));
                });
        return curves;
    }

    /** The line breaks at a point that did not converge. */
    private static Curve line(Table table, String name, int colour, int[] rows) {
        Curve all = curve(table, name, Curve.Style.LINE, colour, rows);
        for (int i = 0; i < rows.length; i++) {
            all.y()[i] = converged(table, rows[i]) ? all.y()[i] : Double.NaN;
        }
        return Curve.of(name, colour, all.x(), all.y());
    }

    private static Curve curve(Table table, String name, Curve.Style style, int colour, int[] rows) {
        return new Curve(
                name,
                style,
                colour,
                Values.pick(table.column("bias_V"), rows),
                Values.pick(table.column("current_A_cm2"), rows));
    }

    static boolean converged(Table table, int row) {
        Optional<Column> flags = table.find("converged");
        return flags.isEmpty() || flags.get().get(row) != 0;
    }
}
