package org.inflow.api.figure;

import java.util.List;

/**
 * An axis of a plot.
 *
 * @param label with its unit: {@code Bias (V)}
 * @param log whether its ends, and all values along it, are logarithms to the base 10
 * @param min its lower end; NaN leaves it open, to be fitted to what is drawn
 * @param max its upper end, or NaN
 * @param names if not empty, the labels of the values 0, 1, ...
 * @param trueZero whether a change of less than 2% of the value is too small to fill the axis
 * @since 1.3
 */
public record Axis(String label, boolean log, double min, double max, List<String> names, boolean trueZero) {
    public Axis {
        names = List.copyOf(names);
    }

    /** An axis with open ends. */
    public static Axis of(String label, boolean log) {
        return new Axis(label, log, Double.NaN, Double.NaN, List.of(), false);
    }

    /** An axis whose values 0, 1, ... stand for these names. */
    public static Axis naming(String label, List<String> names) {
        return new Axis(label, false, -0.5, names.size() - 0.5, names, false);
    }

    /** This axis with other ends. */
    public Axis from(double low, double high) {
        return new Axis(label, log, low, high, names, trueZero);
    }

    /** This axis for a quantity with a true zero: what is all but constant is drawn level. */
    public Axis unmagnified() {
        return new Axis(label, log, min, max, names, true);
    }
}
