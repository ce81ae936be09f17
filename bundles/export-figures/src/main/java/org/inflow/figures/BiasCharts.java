package org.inflow.figures;

import static org.inflow.figures.AgainstBias.BIAS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;

/** What goes with a current against bias: its value at the terminals, its parts, its slope and the charges behind it. */
final class BiasCharts {
    private static final String TOTAL = "current_A_cm2";

    private final AgainstBias sweep;
    private final boolean steep;

    private BiasCharts(AgainstBias sweep) {
        this.sweep = sweep;
        steep = !IvCharts.hasPeak(sweep.result()) && IvCharts.isSteep(sweep.iv());
    }

    static List<Chart> of(Result result) {
        return AgainstBias.charts(
                result, sweep -> IvCharts.flows(sweep.iv()) ? new BiasCharts(sweep).all() : List.of());
    }

    private List<Chart> all() {
        Curve terminals = Curve.of("", Palette.BLUE, sweep.values("iv", "terminal_V", 1), current("current_A", 1e3));
        return List.of(
                chart(
                        "terminals",
                        "Current at the terminals",
                        Axis.of("Terminal voltage (V)", false),
                        "Current",
                        "mA",
                        List.of(terminals)),
                chart("current-parts", "Where the current comes from", BIAS, "Current density", "A/cm²", parts()),
                charges(),
                chart(
                        "conductance",
                        "Differential conductance",
                        BIAS,
                        "dJ/dV",
                        "mS/µm²",
                        sweep.branches(sweep.values("small_signal", "conductance_S_cm2", 1e-5))));
    }

    private double[] current(String heading, double scale) {
        double[] values = sweep.values("iv", heading, scale);
        return steep ? Values.withoutZeroBias(sweep.values("iv", "bias_V", 1), values) : values;
    }

    private Chart chart(String name, String title, Axis x, String quantity, String unit, List<Curve> curves) {
        return steep
                ? Chart.of(
                        name,
                        title,
                        x,
                        Axis.of("|" + quantity + "| (" + unit + ")", true),
                        curves.stream().map(Curve::bySize).toList())
                : Chart.of(name, title, x, Axis.of(quantity + " (" + unit + ")", false), curves)
                        .unmagnified();
    }

    /** None if one part is the whole. */
    private List<Curve> parts() {
        List<Curve> parts = new ArrayList<>(List.of(sweep.curve("Total", Palette.BLUE, current(TOTAL, 1))));
        for (Column column : sweep.iv().columns()) {
            if (column.name().endsWith("_A_cm2") && !column.name().equals(TOTAL)) {
                parts.add(sweep.curve(Labels.name(column.name()), parts.size(), current(column.name(), 1)));
            }
        }
        boolean shared = parts.size() > 1
                && parts.stream()
                        .skip(1)
                        .noneMatch(part -> Arrays.equals(part.y(), parts.get(0).y()));
        return shared ? parts : List.of();
    }

    private Chart charges() {
        List<Curve> curves = new ArrayList<>();
        for (String part : List.of("emitter", "well", "collector")) {
            String name =
                    part.equals("well") && !IvCharts.hasPeak(sweep.result()) ? "Active region" : Labels.name(part);
            curves.add(sweep.curve(name, curves.size(), sweep.values("charges", part + "_cm2", 1e-12)));
        }
        return Chart.of("charges", "Sheet charges", BIAS, Axis.of("Net electrons (10¹² cm⁻²)", false), curves);
    }
}
