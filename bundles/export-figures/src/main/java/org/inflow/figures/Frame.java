package org.inflow.figures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.plan.Series;

/** Fits the open ends of a chart's axes to what it draws, so that it is ready to be drawn. */
public final class Frame {
    private static final double MARGIN = 0.04;

    private Frame() {}

    /** Curves with nothing to show are dropped, and upright lines become dotted curves. */
    public static Chart fitted(Chart chart) {
        List<Curve> curves = chart.curves().stream().filter(Frame::hasValues).toList();
        HeatMap map = chart.map().orElse(null);
        Axis x;
        Axis y;
        if (map != null) {
            x = covering(chart.x(), List.of(map.x()), false);
            y = covering(chart.y(), List.of(map.y()), false);
        } else {
            List<Curve> lying = curves.stream()
                    .filter(curve -> curve.style() != Curve.Style.UPRIGHT)
                    .toList();
            List<Series> up = lying.stream().map(Curve::y).toList();
            x = covering(
                    chart.x(),
                    curves.stream().map(Curve::x).toList(),
                    lying.stream().anyMatch(Frame::isMarked));
            y = covering(chart.y(), up, true);
            if (y.log() && Double.isNaN(chart.y().min())) {
                y = covering(
                        chart.y()
                                .from(Math.max(y.min(), floor(lying)), chart.y().max()),
                        up,
                        true);
            }
        }
        List<Curve> drawn = new ArrayList<>();
        Axis height = widened(y);
        curves.forEach(
                curve -> drawn.addAll(curve.style() == Curve.Style.UPRIGHT ? upright(curve, height) : List.of(curve)));
        return new Chart(
                chart.name(),
                chart.title(),
                widened(x),
                height,
                drawn,
                chart.map().map(Shading::fitted),
                chart.place());
    }

    private static List<Curve> upright(Curve curve, Axis y) {
        return curve.x().stream()
                .mapToObj(x -> new Curve(
                        curve.name(), Curve.Style.DOTTED, curve.colour(), Series.of(x, x), Series.of(y.min(), y.max())))
                .toList();
    }

    /** A decade below all that the curves do, but for a plunge to zero at their start, as T(E) makes at a band edge. */
    private static double floor(List<Curve> curves) {
        double lowest = Double.POSITIVE_INFINITY;
        for (Curve curve : curves) {
            double[] ends = Values.range(curve.x());
            double start = isMarked(curve) ? ends[0] : ends[0] + 0.01 * (ends[1] - ends[0]);
            for (int i = 0; i < curve.x().size(); i++) {
                if (curve.x().get(i) >= start && curve.y().get(i) < lowest) {
                    lowest = curve.y().get(i);
                }
            }
        }
        return lowest - 1;
    }

    /** Fills in the ends that are still open. */
    static Axis covering(Axis axis, List<Series> data, boolean padded) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Series values : data) {
            double[] range = Values.range(values);
            low = Math.min(low, range[0]);
            high = Math.max(high, range[1]);
        }
        boolean openLow = !Double.isFinite(axis.min());
        boolean openHigh = !Double.isFinite(axis.max());
        low = openLow ? low : axis.min();
        high = openHigh ? high : axis.max();
        if (!(high >= low)) {
            return axis.from(0, 1);
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        // Rounding noise on a constant is not worth magnifying.
        double pad = high - low <= 1e-10 * size
                ? (axis.log() || size == 0 ? 0.5 : 0.1 * size)
                : padded ? MARGIN * (high - low) : 0;
        return axis.from(openLow ? low - pad : low, openHigh ? high + pad : high);
    }

    private static Axis widened(Axis axis) {
        double[] ends =
                axis.log() ? Values.widenedLogs(axis.min(), axis.max()) : Values.widened(axis.min(), axis.max());
        return axis.trueZero() ? axis.from(ends[0], ends[1]) : axis;
    }

    /** Where a value lies on a fitted axis, from 0 to 1. */
    public static double fraction(Axis axis, double value) {
        return (value - axis.min()) / (axis.max() - axis.min());
    }

    static boolean hasValues(Curve curve) {
        return Double.isFinite(Values.range(curve.style() == Curve.Style.UPRIGHT ? curve.x() : curve.y())[0]);
    }

    public static boolean shows(Curve curve, int point) {
        return Double.isFinite(curve.x().get(point))
                && Double.isFinite(curve.y().get(point));
    }

    public static boolean isJoined(Curve curve) {
        return !isMarked(curve) || curve.style() == Curve.Style.LINE_AND_DOTS;
    }

    private static boolean isMarked(Curve curve) {
        return switch (curve.style()) {
            case LINE, DASHED, DOTTED, SPAN, AREA, UPRIGHT -> false;
            case LINE_AND_DOTS, DOTS, CROSSES, PEAK, VALLEY -> true;
        };
    }

    /** One curve for each entry of the legend. */
    public static List<Curve> legend(Chart chart) {
        Set<String> named = new HashSet<>(Set.of(""));
        return chart.curves().stream().filter(curve -> named.add(curve.name())).toList();
    }
}
