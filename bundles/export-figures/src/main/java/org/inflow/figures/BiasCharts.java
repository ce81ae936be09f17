package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;

/** What goes with a current against bias: its value at the terminals, and its parts. */
final class BiasCharts {
    static final Axis BIAS = Axis.of("Bias (V)", false);

    private final IvTable iv;
    private final boolean steep;

    BiasCharts(Result result, IvTable iv) {
        this.iv = iv;
        steep = !IvCharts.hasPeak(result) && iv.isSteep();
    }

    List<Chart> all() {
        Curve terminals = Curve.of("", Colour.BLUE, values("terminal_V", 1), current("current_A", 1e3));
        return List.of(
                chart(
                        "terminals",
                        "Current at the terminals",
                        Axis.of("Terminal voltage (V)", false),
                        "Current",
                        "mA",
                        List.of(terminals)),
                chart("current-parts", "Where the current comes from", BIAS, "Current density", "A/cm²", parts()));
    }

    /** NaN where a point did not converge, and throughout if the column is absent. */
    private double[] values(String heading, double scale) {
        Series values = iv.table().find(heading).map(Column::numbers).orElse(Series.of());
        return iv.whereConverged(values).stream().map(value -> scale * value).toArray();
    }

    private double[] current(String heading, double scale) {
        return steep ? Values.withoutZeroBias(iv.biases().toArray(), values(heading, scale)) : values(heading, scale);
    }

    private Chart chart(String name, String title, Axis x, String quantity, String unit, List<Curve> curves) {
        return steep
                ? Chart.of(
                        name,
                        title,
                        x,
                        Axis.of("|" + quantity + "| (" + unit + ")", true),
                        curves.stream().map(Curve::bySize).toList())
                : Chart.of(
                        name,
                        title,
                        x,
                        Axis.of(quantity + " (" + unit + ")", false).unmagnified(),
                        curves);
    }

    /** The total comes first. None if one part is the whole. */
    private List<Curve> parts() {
        List<Curve> parts = new ArrayList<>();
        for (Column column : iv.table().columns()) {
            if (column.name().endsWith("_A_cm2")) {
                String name = column.name().equals("current_A_cm2") ? "Total" : Labels.name(column.name());
                parts.add(Curve.of(name, Colour.nth(parts.size()), values("bias_V", 1), current(column.name(), 1)));
            }
        }
        boolean shared = parts.size() > 1
                && parts.stream()
                        .skip(1)
                        .noneMatch(part -> part.y().equals(parts.get(0).y()));
        return shared ? parts : List.of();
    }
}
