package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Current against bias: of one run, or of several overlaid. */
final class IvCharts {
    private IvCharts() {}

    static List<Chart> of(Result result, IvTable iv) {
        Chart linear = chart("iv", iv, single(iv));
        return !hasPeak(result) && iv.isSteep() ? List.of(linear, logarithmic(iv)) : List.of(linear);
    }

    static Optional<Chart> overlay(Table table) {
        return IvTable.of(table).filter(iv -> table.rows() > 1).map(iv -> chart("overlay", iv, overlaid(iv)));
    }

    static boolean hasPeak(Result result) {
        return result.scalars().containsKey("peak_bias_V");
    }

    private static Chart logarithmic(IvTable iv) {
        double[] biases = iv.biases().toArray();
        double[] currents =
                Values.withoutZeroBias(biases, iv.whereConverged(iv.currents()).toArray());
        return Chart.of(
                "iv-log",
                "Size of the current against bias",
                BiasCharts.BIAS,
                Axis.of("|Current density| (A/cm²)", true),
                List.of(Curve.of("", Colour.BLUE, biases, currents).bySize()));
    }

    private static Chart chart(String name, IvTable iv, List<Curve> curves) {
        int[] failed = IntStream.range(0, iv.table().rows())
                .filter(row -> !iv.converged(row))
                .toArray();
        curves.add(
                curve(iv, iv.currents(), "Not converged", Colour.BLACK, failed).styled(Curve.Style.CROSSES));
        return Chart.of(
                name, "Current against bias", BiasCharts.BIAS, Axis.of("Current density (A/cm²)", false), curves);
    }

    /** A curve for each stretch that is swept one way. */
    private static List<Curve> single(IvTable iv) {
        Series bias = iv.biases();
        List<Curve> curves = new ArrayList<>();
        for (int start = 0, end = 0; end < bias.size() - 1; start = end) {
            double direction = 0;
            while (end < bias.size() - 1 && direction * (bias.get(end + 1) - bias.get(end)) >= 0) {
                direction += bias.get(end + 1) - bias.get(end);
                end++;
            }
            end = Math.max(end, start + 1);
            curves.add(line(
                    iv,
                    direction >= 0 ? "Rising bias →" : "← Falling bias",
                    direction >= 0 ? Colour.BLUE : Colour.ORANGE,
                    IntStream.rangeClosed(start, end).toArray()));
        }
        return curves;
    }

    private static List<Curve> overlaid(IvTable iv) {
        Table table = iv.table();
        List<Curve> curves = new ArrayList<>();
        TableCharts.groups(
                        table.columns().get(0), IntStream.range(0, table.rows()).toArray())
                .forEach((name, rows) -> {
                    boolean measured = table.find("measured")
                            .filter(flags -> flags.get(rows[0]) != 0)
                            .isPresent();
                    curves.add(
                            measured
                                    ? curve(iv, iv.currents(), name, Colour.nth(curves.size()), rows)
                                            .styled(Curve.Style.DOTS)
                                    : line(iv, name, Colour.nth(curves.size()), rows));
                });
        return curves;
    }

    /** The line breaks at a point that did not converge. */
    private static Curve line(IvTable iv, String name, Colour colour, int[] rows) {
        return curve(iv, iv.whereConverged(iv.currents()), name, colour, rows);
    }

    private static Curve curve(IvTable iv, Series currents, String name, Colour colour, int[] rows) {
        return Curve.of(name, colour, Values.pick(iv.biases().toArray(), rows), Values.pick(currents.toArray(), rows));
    }
}
