package org.inflow.analyses.figures;

import static org.inflow.analyses.figures.AgainstBias.BIAS;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The curvature and the junction's resistance against bias. At a peak and a valley both diverge and change sign. */
final class DetectorCharts {
    private static final String RESISTANCE = "resistance_ohm_cm2";
    private static final String CURVATURE = "curvature_per_V";

    /** A curvature passes through 0, as at the zero bias of a symmetric diode. Its axis spans no more decades than this. */
    private static final double CURVATURE_DECADES = 4;

    private DetectorCharts() {}

    static boolean draws(Table table) {
        return table.name().equals("detector") && table.hasNumbers("bias_V", RESISTANCE, CURVATURE);
    }

    static List<Chart> of(Result result) {
        return result.find("detector")
                .filter(table -> draws(table) && table.rows() > 1)
                .map(DetectorCharts::charts)
                .orElse(List.of());
    }

    /** Whether the diode is a detector above all: its current never falls. */
    static boolean lead(Result result) {
        return !CurrentCharts.hasPeak(result)
                && result.find("detector")
                        .filter(table -> draws(table) && !falls(table))
                        .isPresent();
    }

    private static boolean falls(Table table) {
        return table.column(RESISTANCE).numbers().stream().anyMatch(resistance -> resistance < 0);
    }

    private static List<Chart> charts(Table table) {
        if (falls(table)) {
            return List.of(resistance("|dV/dJ|", bySign(table, RESISTANCE, 1e8)), sizeOfCurvature(table));
        }
        Curve curvature = curve(table, "", Colour.BLUE, Cells.of(table, CURVATURE, 1));
        return List.of(
                Chart.of(
                        "detector-curvature",
                        "Curvature",
                        BIAS,
                        Axis.of("I″/I′ (1/V)", false).unmagnified(),
                        List.of(curvature)),
                resistance("dV/dJ", List.of(curve(table, "", Colour.BLUE, Cells.logs(table, RESISTANCE, 1e8)))));
    }

    private static Chart resistance(String quantity, List<Curve> curves) {
        return Chart.of(
                "detector-resistance", "Junction resistance", BIAS, Axis.of(quantity + " (Ω µm²)", true), curves);
    }

    private static Chart sizeOfCurvature(Table table) {
        DoubleSummaryStatistics logs = Cells.range(curve(table, "", Colour.BLUE, Cells.of(table, CURVATURE, 1))
                .bySize()
                .y());
        double floor = logs.getMax() - CURVATURE_DECADES;
        Axis y = Axis.of("|I″/I′| (1/V)", true).from(logs.getMin() < floor ? floor : Double.NaN, Double.NaN);
        return Chart.of("detector-curvature", "Curvature", BIAS, y, bySign(table, CURVATURE, 1));
    }

    private static List<Curve> bySign(Table table, String heading, double scale) {
        return List.of(
                curve(table, "Positive", Colour.BLUE, Cells.logs(table, heading, scale)),
                curve(table, "Negative", Colour.RED, Cells.logs(table, heading, -scale)));
    }

    private static Curve curve(Table table, String name, Colour colour, double[] values) {
        return Curve.of(name, colour, Cells.of(table, "bias_V", 1), values);
    }
}
