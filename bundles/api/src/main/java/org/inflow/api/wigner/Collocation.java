package org.inflow.api.wigner;

import org.inflow.api.plan.Series;

/**
 * In each cell f is the polynomial that satisfies the equation at the given points. Any mesh will do.
 *
 * @param points rising fractions of the cell, symmetric about 1/2 so that both directions of flight are treated alike
 */
public record Collocation(Series points) implements Rule {
    private static final int MOST_POINTS = 6;
    private static final double ROUNDING = 1e-14;

    public Collocation {
        int count = points.size();
        if (count < 1 || count > MOST_POINTS) {
            throw new IllegalArgumentException("collocation takes 1 to " + MOST_POINTS + " points, not " + count);
        }
        for (int i = 0; i < count; i++) {
            boolean rising = i == 0 ? points.get(0) >= 0 : points.get(i) > points.get(i - 1);
            if (!rising || !(Math.abs(points.get(i) + points.get(count - 1 - i) - 1) < ROUNDING)) {
                throw new IllegalArgumentException(
                        "collocation points must rise within [0, 1], symmetric about 1/2, unlike " + points);
            }
        }
    }

    /** Collocation at 1 to 6 points; {@code at(0, 1)} is the trapezoidal rule. */
    public static Collocation at(double... points) {
        return new Collocation(Series.of(points));
    }
}
