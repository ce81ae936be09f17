package org.inflow.figures;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.plan.Series;

/** How a map's values become colours. */
public final class Shading {
    private static final double LOG_RANGE = 1e3;

    private Shading() {}

    /** With both ends of its colour bar. */
    static HeatMap fitted(HeatMap map) {
        if (map.low() < map.high()) {
            return map;
        }
        double[] range = Values.range(map.values());
        double size = Math.max(Math.abs(range[0]), Math.abs(range[1]));
        if (!(size > 0 && size < Double.POSITIVE_INFINITY)) {
            return new HeatMap(map.label(), HeatMap.Scale.LINEAR, map.x(), map.y(), map.values(), 0, 1);
        }
        double top = brightest(map.values(), range[1]);
        double[] ends = switch (map.scale()) {
            case DIVERGING -> new double[] {-size, size};
            case LOG -> new double[] {top / LOG_RANGE, top};
            case LINEAR -> new double[] {range[0], range[1] > range[0] ? range[1] : range[0] + size};
        };
        return new HeatMap(map.label(), map.scale(), map.x(), map.y(), map.values(), ends[0], ends[1]);
    }

    /** A very sharp resonance must not darken all else, so the scale ends not far above the typical value. */
    private static double brightest(Series values, double largest) {
        double[] some = new double[Math.min(values.size(), 257)];
        for (int i = 0; i < some.length; i++) {
            some[i] = values.get((int) ((long) i * values.size() / some.length));
        }
        Arrays.sort(some);
        double typical = some[3 * some.length / 4];
        return typical > 0 ? Math.min(largest, 20 * typical) : largest;
    }

    /** Where a value lies on the colour scale, from 0 to 1. */
    public static double fraction(HeatMap map, double value) {
        return switch (map.scale()) {
            case LINEAR -> (value - map.low()) / (map.high() - map.low());
            case LOG -> value <= 0 ? 0 : Math.log(value / map.low()) / Math.log(map.high() / map.low());
            case DIVERGING -> 0.5 + 0.5 * Math.signum(value) * Math.sqrt(Math.abs(value) / map.high());
        };
    }

    /** The labels of the colour bar, at fractions of its length. */
    public static List<Ticks.Tick> ticks(HeatMap map) {
        double low = map.low();
        double high = map.high();
        if (map.scale() == HeatMap.Scale.DIVERGING) {
            double top = Math.pow(10, Math.floor(Math.log10(high)));
            top *= Math.floor(high / top);
            return DoubleStream.of(-top, -top / 10, 0, top / 10, top)
                    .mapToObj(value -> new Ticks.Tick(fraction(map, value), Labels.number(value)))
                    .toList();
        }
        Axis bar = map.scale() == HeatMap.Scale.LOG
                ? Axis.of("", true).from(Math.log10(low), Math.log10(high))
                : Axis.of("", false).from(low, high);
        return Ticks.of(bar, 6).stream()
                .map(tick -> new Ticks.Tick(Frame.fraction(bar, tick.value()), tick.text()))
                .toList();
    }

    /** The value of the grid point nearest to a place. */
    public static double at(HeatMap map, double across, double up) {
        return map.values().get(nearest(map.y(), up) * map.x().size() + nearest(map.x(), across));
    }

    private static int nearest(Series axis, double value) {
        int below = 0;
        int above = axis.size() - 1;
        while (above - below > 1) {
            int middle = (below + above) / 2;
            if (axis.get(middle) < value) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return value - axis.get(below) < axis.get(above) - value ? below : above;
    }
}
