package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The electrons at one bias, and the fixed charges: those in the volume, and those in planes as upright lines. */
final class DensityChart {
    /** The most decades of density that are shown. */
    private static final double DECADES = 8;

    /** With more planes the legend gives only their signs. */
    private static final int MOST_NAMED = 4;

    private DensityChart() {}

    /** The curves are in cm⁻³, and the doping is donors less acceptors. */
    static Chart of(Result result, Curve electrons, Curve doping, Curve ionised) {
        List<Curve> curves = new ArrayList<>(List.of(
                log(electrons, electrons.style()),
                log(doping, Curve.Style.DASHED),
                log(
                        Curve.of(
                                "Acceptors",
                                Colour.PURPLE,
                                doping.x().toArray(),
                                doping.y().stream().map(net -> -net).toArray()),
                        Curve.Style.DASHED),
                log(ionised, Curve.Style.DOTTED)));
        double[] range = Values.range(curves.get(0).y());
        // Under a metal most of the stack is empty, and would show the error of the contour.
        double decades = result.scalars().containsKey("metal_at_nm") ? DECADES - 3 : DECADES;
        double leastDoping = Math.min(
                Values.range(curves.get(1).y())[0], Values.range(curves.get(2).y())[0]);
        double floor = Math.max(range[1] - decades, Math.min(range[0], Math.max(leastDoping, range[0] - 1)) - 0.2);
        if (curves.stream().anyMatch(Frame::hasValues)) {
            result.find("layers").ifPresent(layers -> curves.addAll(0, planes(layers)));
        }
        return Chart.of(
                "density",
                "Density and doping",
                Axis.of("Position (nm)", false),
                Axis.of("Density (cm⁻³)", true).from(Double.isFinite(floor) ? floor : Double.NaN, Double.NaN),
                curves);
    }

    private static Curve log(Curve curve, Curve.Style style) {
        return new Curve(
                curve.name(),
                style,
                curve.colour(),
                curve.x().toArray(),
                Values.log(curve.y().toArray()));
    }

    private static List<Curve> planes(Table layers) {
        Column charges = layers.find("sheet_charge_cm2").orElse(null);
        if (charges == null) {
            return List.of();
        }
        int[] rows = IntStream.range(0, charges.numbers().size())
                .filter(row -> charges.get(row) != 0)
                .toArray();
        List<Curve> planes = new ArrayList<>();
        for (int row : rows) {
            double charge = charges.get(row);
            double place = layers.column("start_nm").get(row);
            planes.add(new Curve(
                    rows.length > MOST_NAMED
                            ? (charge > 0 ? "Positive planes" : "Negative planes")
                            : "Plane of " + (charge > 0 ? "+" : "")
                                    + Labels.number(Double.parseDouble(Numbers.rounded(charge, 3))) + " cm⁻²",
                    Curve.Style.UPRIGHT,
                    charge > 0 ? Colour.BLACK : Colour.GREEN,
                    Series.of(place),
                    Series.of(0)));
        }
        return planes;
    }
}
