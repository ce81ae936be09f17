package org.inflow.analyses.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;

/** The quasi-static capacitance against bias, and for a Schottky diode 1/C². */
final class CapacitanceCharts {
    /** A varactor's capacitance changes by this factor, and at 1 GHz passes more current than its conductance. */
    private static final double TUNING = 1.5;

    private static final double ANGULAR_FREQUENCY = 2 * Math.PI * 1e9;

    private CapacitanceCharts() {}

    /** Whether the capacitance matters more than the current. */
    static boolean isVaractor(Result result) {
        return !CurrentCharts.hasPeak(result)
                && result.find("sheet_density").isEmpty()
                && !result.scalars().containsKey("ideality")
                && AgainstBias.of(result).filter(CapacitanceCharts::isTuned).isPresent();
    }

    private static boolean isTuned(AgainstBias sweep) {
        double[] farads = sweep.values("small_signal", "capacitance_F_cm2", 1);
        double[] siemens = sweep.values("small_signal", "conductance_S_cm2", 1);
        DoubleSummaryStatistics range = Cells.range(Series.of(farads));
        return range.getMin() > 0
                && range.getMax() >= TUNING * range.getMin()
                && IntStream.range(0, farads.length)
                        .filter(row -> farads[row] > 0)
                        .allMatch(row -> Math.abs(siemens[row]) <= ANGULAR_FREQUENCY * farads[row]);
    }

    /** Whether the bias mainly depletes the layers, so that their capacitance is among the first things to see. */
    static boolean depletes(Result result) {
        return result.scalars().containsKey("metal_at_nm")
                || (result.find("parts").isPresent() && !CurrentCharts.hasPeak(result))
                || isVaractor(result);
    }

    /** A varactor's largest and smallest, by label. */
    static Map<String, Double> extremes(Result result) {
        Map<String, Double> extremes = new LinkedHashMap<>();
        AgainstBias.of(result).filter(sweep -> isVaractor(result)).ifPresent(sweep -> {
            double[] values = sweep.values("small_signal", "capacitance_F_cm2", 1e7);
            DoubleSummaryStatistics range = Cells.range(Series.of(values));
            for (double extreme : new double[] {range.getMax(), range.getMin()}) {
                int row = Arrays.stream(values).boxed().toList().indexOf(extreme);
                extremes.put(
                        "Capacitance at "
                                + Numbers.rounded(sweep.iv().biases().get(row), 12)
                                        .replace('-', '−') + " V (fF/µm²)",
                        extreme);
            }
        });
        return extremes;
    }

    static List<Chart> of(AgainstBias sweep) {
        double[] values = sweep.values("small_signal", "capacitance_F_cm2", 1e7);
        List<Chart> charts = new ArrayList<>(List.of(Chart.of(
                "capacitance",
                "Quasi-static capacitance",
                AgainstBias.BIAS,
                Axis.of("Capacitance (fF/µm²)", false).unmagnified(),
                sweep.branches(values))));
        if (sweep.result().scalars().containsKey("metal_at_nm")
                && sweep.result().find("sheet_density").isEmpty()) {
            charts.add(Chart.of(
                    "inverse-capacitance",
                    "1/C² against bias",
                    AgainstBias.BIAS,
                    Axis.of("1/C² (µm⁴/fF²)", false).unmagnified(),
                    sweep.branches(Arrays.stream(values).map(c -> 1 / (c * c)).toArray())));
        }
        return charts;
    }
}
