package org.inflow.figures;

import static org.inflow.figures.AgainstBias.BIAS;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.result.Column;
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
        return table.name().equals("detector")
                && Stream.of("bias_V", RESISTANCE, CURVATURE)
                        .allMatch(heading -> table.find(heading)
                                .filter(column -> column.type() != Column.Type.TEXT)
                                .isPresent());
    }

    static List<Chart> of(Result result) {
        return result.find("detector")
                .filter(table -> draws(table) && table.rows() > 1)
                .map(DetectorCharts::charts)
                .orElse(List.of());
    }

    /** Whether the diode is a detector above all: its current never falls. */
    static boolean lead(Result result) {
        return !IvCharts.hasPeak(result)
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
        Curve curvature = curve(table, "", Palette.BLUE, values(table, CURVATURE, 1));
        return List.of(
                Chart.of("detector-curvature", "Curvature", BIAS, Axis.of("I″/I′ (1/V)", false), List.of(curvature))
                        .unmagnified(),
                resistance(
                        "dV/dJ", List.of(curve(table, "", Palette.BLUE, Values.log(values(table, RESISTANCE, 1e8))))));
    }

    private static Chart resistance(String quantity, List<Curve> curves) {
        return Chart.of(
                "detector-resistance", "Junction resistance", BIAS, Axis.of(quantity + " (Ω µm²)", true), curves);
    }

    private static Chart sizeOfCurvature(Table table) {
        Chart all = Chart.of(
                "detector-curvature", "Curvature", BIAS, Axis.of("|I″/I′| (1/V)", true), bySign(table, CURVATURE, 1));
        Axis y = all.y();
        return Chart.of(
                all.name(),
                all.title(),
                BIAS,
                y.from(Math.max(y.min(), y.max() - CURVATURE_DECADES), y.max()),
                all.curves());
    }

    private static List<Curve> bySign(Table table, String heading, double scale) {
        return List.of(
                curve(table, "Positive", Palette.BLUE, Values.log(values(table, heading, scale))),
                curve(table, "Negative", Palette.RED, Values.log(values(table, heading, -scale))));
    }

    private static Curve curve(Table table, String name, int colour, double[] values) {
        return Curve.of(name, colour, values(table, "bias_V", 1), values);
    }

    private static double[] values(Table table, String heading, double scale) {
        return Values.pick(
                table.column(heading), IntStream.range(0, table.rows()).toArray(), scale);
    }
}
