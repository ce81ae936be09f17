package org.inflow.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** From a peak of some values down to the valley after it, by their indices. */
public record Fall(int peak, int valley) {
    /** Tells a turn from a ripple. */
    @FunctionalInterface
    public interface Margin {
        /** Whether the value at one index lies above that at another by more than a ripple could. */
        boolean exceeds(int high, int low);
    }

    /**
     * The falls that exceed a margin, in order. Each ends once the values have risen by the margin again. The first may
     * begin with the values, and the last may be one that they end in before it has exceeded the margin.
     */
    public static List<Fall> all(double[] values, Margin margin) {
        return withRipples(values, 0, values.length - 1, margin).stream()
                .filter(fall -> margin.exceeds(fall.peak, fall.valley)
                        || Arrays.stream(values, fall.valley, values.length)
                                .allMatch(later -> later < values[fall.peak]))
                .toList();
    }

    /**
     * The deepest among the values from one index to another, for noise of an unknown size: only regaining its peak ends a
     * fall. Peak and valley are the same if the values never fall.
     */
    public static Fall deepest(double[] values, int from, int to) {
        return withRipples(values, from, to, (high, low) -> false).stream()
                .reduce(new Fall(from, from), (one, other) -> other.depth(values) > one.depth(values) ? other : one);
    }

    private static List<Fall> withRipples(double[] values, int from, int to, Margin margin) {
        List<Fall> falls = new ArrayList<>();
        Fall fall = new Fall(from, from);
        for (int i = from + 1; i <= to; i++) {
            if (margin.exceeds(fall.peak, fall.valley)
                    ? margin.exceeds(i, fall.valley)
                    : values[i] >= values[fall.peak]) {
                falls.add(fall);
                fall = new Fall(i, i);
            } else if (values[i] < values[fall.valley]) {
                fall = new Fall(fall.peak, i);
            }
        }
        falls.add(fall);
        falls.removeIf(Fall::isNone);
        return falls;
    }

    private double depth(double[] values) {
        return values[peak] - values[valley];
    }

    public boolean isNone() {
        return peak == valley;
    }

    /** Whether the values came to the peak, and left it, by more than a margin. */
    public boolean hasPeak(Margin margin) {
        return margin.exceeds(peak, valley)
                && IntStream.range(0, peak).anyMatch(before -> margin.exceeds(peak, before));
    }

    /** The same of the valley, among {@code count} values. */
    public boolean hasValley(Margin margin, int count) {
        return margin.exceeds(peak, valley)
                && IntStream.range(valley, count).anyMatch(after -> margin.exceeds(after, valley));
    }
}
