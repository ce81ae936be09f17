package org.inflow.analyses.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;

/** The electrons under a gate, and its threshold. */
final class SheetDensityChart {
    /** A share of the electrons that stays below this would only lie on the axis. */
    private static final double VISIBLE = 1e-3;

    private SheetDensityChart() {}

    static Chart of(AgainstBias sweep) {
        double[] all = sweep.values("sheet_density", "sheet_density_cm2", 1e-12);
        List<Curve> curves = new ArrayList<>(List.of(sweep.curve("Sheet density", Colour.BLUE, all)));
        for (Curve share : List.of(
                sweep.curve("In the barriers", Colour.ORANGE, sweep.values("sheet_density", "in_barriers_cm2", 1e-12)),
                sweep.curve("In the buffer", Colour.GREEN, sweep.values("sheet_density", "in_buffer_cm2", 1e-12)))) {
            if (Cells.range(share.y()).getMax()
                    > VISIBLE * Cells.range(Series.of(all)).getMax()) {
                curves.add(share);
            }
        }
        Optional.ofNullable(sweep.result().scalars().get("threshold_V"))
                .ifPresent(threshold -> curves.add(new Curve(
                        "Threshold, " + Numbers.rounded(threshold, 3) + " V",
                        Curve.Style.PEAK,
                        Colour.RED,
                        new double[] {threshold},
                        new double[] {0})));
        return Chart.of(
                "sheet-density",
                "Electrons against bias",
                AgainstBias.BIAS,
                Axis.of("Sheet density (10¹² cm⁻²)", false),
                curves);
    }
}
