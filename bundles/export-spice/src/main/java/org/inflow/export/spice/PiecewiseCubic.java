package org.inflow.export.spice;

import java.util.Arrays;
import org.inflow.api.Numbers;

/**
 * Hermite's cubics between knots, and straight lines beyond the ends. Value and slope are continuous, which a circuit
 * simulator's Newton iteration needs.
 */
final class PiecewiseCubic {
    /** Far finer than any solve, so that the pieces still meet. */
    private static final int DIGITS = 12;

    private final double[] x;
    private final double[] y;
    private final double[] slopes;

    private PiecewiseCubic(double[] x, double[] y, double[] slopes) {
        this.x = x;
        this.y = y;
        this.slopes = slopes;
    }

    /**
     * Through at least two points of rising x, with no extremum between them, so that no negative resistance is made up.
     * A slope is the weighted harmonic mean of the two secants (Fritsch and Butland, SIAM J. Sci. Stat. Comput. 5, 300,
     * 1984). Beyond the ends it never falls, lest a circuit draw power from it for ever.
     */
    static PiecewiseCubic through(double[] x, double[] y) {
        int last = x.length - 1;
        double[] secants = new double[last];
        Arrays.setAll(secants, i -> (y[i + 1] - y[i]) / (x[i + 1] - x[i]));
        double[] slopes = new double[x.length];
        slopes[0] = Math.max(0, secants[0]);
        slopes[last] = Math.max(0, secants[last - 1]);
        for (int i = 1; i < last; i++) {
            if (secants[i - 1] * secants[i] > 0) {
                double weight = (1 + (x[i + 1] - x[i]) / (x[i + 1] - x[i - 1])) / 3;
                slopes[i] = 1 / (weight / secants[i - 1] + (1 - weight) / secants[i]);
            }
        }
        return new PiecewiseCubic(x, y, slopes);
    }

    /** The integral, from the knot nearest to 0, of the broken line through some points. It is level beyond them. */
    static PiecewiseCubic integralOf(double[] x, double[] y) {
        double[] sums = new double[x.length];
        int origin = 0;
        for (int i = 1; i < x.length; i++) {
            sums[i] = sums[i - 1] + (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2;
            origin = Math.abs(x[i]) < Math.abs(x[origin]) ? i : origin;
        }
        double offset = sums[origin];
        return new PiecewiseCubic(
                x, Arrays.stream(sums).map(sum -> sum - offset).toArray(), y);
    }

    /** The coefficients of a piece in powers of x - origin(piece). Piece i ends at knot i; the last has no end. */
    double[] coefficients(int piece) {
        int i = Math.max(0, piece - 1);
        if (piece == 0 || piece == x.length) {
            return new double[] {y[i], slopes[i]};
        }
        double width = x[i + 1] - x[i];
        double secant = (y[i + 1] - y[i]) / width;
        return new double[] {
            y[i],
            slopes[i],
            (3 * secant - 2 * slopes[i] - slopes[i + 1]) / width,
            (slopes[i] + slopes[i + 1] - 2 * secant) / (width * width)
        };
    }

    double origin(int piece) {
        return x[Math.max(0, piece - 1)];
    }

    /** As an expression of a behavioural source, on continuation lines. It finds its piece by bisection. */
    String expression(String variable) {
        return expression(variable, 0, x.length);
    }

    private String expression(String variable, int first, int last) {
        if (first < last) {
            int middle = (first + last) / 2;
            return "((" + variable + " < " + Numbers.exact(x[middle]) + ") ? " + expression(variable, first, middle)
                    + "\n+ : " + expression(variable, middle + 1, last) + ")";
        }
        String step = "(" + variable + (origin(first) < 0 ? "+" : "-") + Numbers.exact(Math.abs(origin(first))) + ")";
        double[] coefficients = coefficients(first);
        String horner = "";
        for (int power = coefficients.length - 1; power >= 0; power--) {
            horner = "(" + Numbers.rounded(coefficients[power], DIGITS)
                    + (horner.isEmpty() ? "" : "+" + step + "*" + horner) + ")";
        }
        return horner;
    }
}
