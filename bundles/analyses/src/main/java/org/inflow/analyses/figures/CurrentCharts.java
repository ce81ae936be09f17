package org.inflow.analyses.figures;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;

/** What the analyses find of a current against bias: its peaks and valleys, its slope and the charges behind it. */
final class CurrentCharts {
    private CurrentCharts() {}

    static boolean hasPeak(Result result) {
        return result.scalars().containsKey("peak_bias_V");
    }

    static List<Chart> of(AgainstBias sweep) {
        boolean peak = hasPeak(sweep.result());
        List<Curve> charges = List.of(
                sweep.curve("Emitter", Colour.BLUE, sweep.values("charges", "emitter_cm2", 1e-12)),
                sweep.curve(peak ? "Well" : "Active region", Colour.RED, sweep.values("charges", "well_cm2", 1e-12)),
                sweep.curve("Collector", Colour.GREEN, sweep.values("charges", "collector_cm2", 1e-12)));
        List<Curve> slope = sweep.branches(sweep.values("small_signal", "conductance_S_cm2", 1e-5));
        boolean steep = !peak && sweep.iv().isSteep();
        return List.of(
                Chart.of(
                        "charges",
                        "Sheet charges",
                        AgainstBias.BIAS,
                        Axis.of("Net electrons (10¹² cm⁻²)", false),
                        charges),
                Chart.of(
                        "conductance",
                        "Differential conductance",
                        AgainstBias.BIAS,
                        steep
                                ? Axis.of("|dJ/dV| (mS/µm²)", true)
                                : Axis.of("dJ/dV (mS/µm²)", false).unmagnified(),
                        steep ? slope.stream().map(Curve::bySize).toList() : slope));
    }

    /** The marks for the plot of the current. */
    static List<Curve> turns(Result result) {
        return Stream.of(
                        first(result, "peak", "Peak", Curve.Style.PEAK, Colour.RED),
                        first(result, "valley", "Valley", Curve.Style.VALLEY, Colour.GREEN),
                        others(result, "peak", Curve.Style.PEAK),
                        others(result, "valley", Curve.Style.VALLEY))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Curve> first(Result result, String kind, String name, Curve.Style style, Colour colour) {
        String best = result.scalars().containsKey("located_" + kind + "_bias_V") ? "located_" + kind : kind;
        Double bias = result.scalars().get(best + "_bias_V");
        Double current = result.scalars().get(best + "_current_A_cm2");
        return bias == null || current == null
                ? Optional.empty()
                : Optional.of(new Curve(
                        name + ", " + Numbers.rounded(bias, 4) + " V",
                        style,
                        colour,
                        Series.of(bias),
                        Series.of(current)));
    }

    /** The turns of one kind but that which the scalars describe. */
    private static Optional<Curve> others(Result result, String kind, Curve.Style style) {
        double marked = result.scalars().getOrDefault(kind + "_bias_V", Double.NaN);
        return result.find("extrema")
                .filter(table -> table.rows() > 1 && table.find("kind").isPresent())
                .map(table -> Cells.where(
                        table,
                        row -> table.column("kind").texts().get(row).equals(kind)
                                && table.column("bias_V").get(row) != marked))
                .flatMap(IvTable::of)
                .map(turns -> new Curve("Other " + kind + "s", style, Colour.BLACK, turns.biases(), turns.currents()));
    }
}
