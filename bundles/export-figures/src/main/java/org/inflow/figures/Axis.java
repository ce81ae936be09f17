package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An axis and the range that it shows.
 *
 * @param log whether its values are logarithms
 * @param names if not empty, the labels of the values 0, 1, ...
 */
public record Axis(String label, boolean log, double min, double max, List<String> names) {
    /** A labelled position. */
    public record Tick(double value, String text) {}

    private static final double MARGIN = 0.04;

    /** An axis that will take its range from the curves. */
    public static Axis of(String label, boolean log) {
        return new Axis(label, log, Double.NaN, Double.NaN, List.of());
    }

    static Axis naming(String label, List<String> names) {
        return new Axis(label, false, -0.5, names.size() - 0.5, names);
    }

    Axis from(double low, double high) {
        return new Axis(label, log, low, high, names);
    }

    /** Fills in the ends that are still open. */
    Axis covering(List<double[]> data, boolean padded) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] values : data) {
            double[] range = Values.range(values);
            low = Math.min(low, range[0]);
            high = Math.max(high, range[1]);
        }
        low = Double.isNaN(min) ? low : min;
        high = Double.isNaN(max) ? high : max;
        if (!(high >= low)) {
            return from(0, 1);
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        // Rounding noise on a constant is not worth magnifying.
        double pad =
                high - low <= 1e-10 * size ? (log || size == 0 ? 0.5 : 0.1 * size) : padded ? MARGIN * (high - low) : 0;
        return from(Double.isNaN(min) ? low - pad : low, Double.isNaN(max) ? high + pad : high);
    }

    /** Where a value lies, from 0 to 1. */
    public double fraction(double value) {
        return (value - min) / (max - min);
    }

    /** Round values, at most about {@code most} of them. */
    public List<Tick> ticks(int most) {
        List<Tick> ticks = new ArrayList<>();
        if (!names.isEmpty()) {
            for (int i = 0; i < names.size(); i += (names.size() + most - 1) / most) {
                ticks.add(new Tick(i, names.get(i)));
            }
        } else if (log && max - min < 2) {
            for (double value : max - min < 0.7 ? round(Math.pow(10, min), Math.pow(10, max), most, 0) : oneTwoFive()) {
                ticks.add(new Tick(Math.log10(value), Labels.number(value)));
            }
        } else {
            for (double value : round(min, max, most, log ? 1 : 0)) {
                ticks.add(new Tick(value, log ? Labels.power((int) value) : Labels.number(value, Math.max(-min, max))));
            }
        }
        return ticks;
    }

    private double[] oneTwoFive() {
        return IntStream.rangeClosed((int) Math.floor(min), (int) Math.ceil(max))
                .boxed()
                .flatMapToDouble(power -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, power)))
                .filter(value -> Math.log10(value) >= min && Math.log10(value) <= max)
                .toArray();
    }

    private static double[] round(double low, double high, int most, double finest) {
        double least = Math.max(finest, (high - low) / most);
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        double first = Math.ceil(low / step - 1e-9);
        return IntStream.rangeClosed(0, (int) (Math.floor(high / step + 1e-9) - first))
                .mapToDouble(i -> (first + i) * step + 0.0)
                .toArray();
    }
}
