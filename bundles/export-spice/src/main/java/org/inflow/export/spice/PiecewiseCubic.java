package org.inflow.export.spice;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Numbers;

/**
 * Hermite's cubics between knots, and straight lines beyond the ends. Value and slope are continuous, which a circuit
 * simulator's Newton iteration needs. A piece may have a tension T, which draws it towards its chord and keeps its end
 * slopes: its distance from the chord is divided by 1 + Tθ(1 - θ), where θ runs from 0 to 1.
 */
final class PiecewiseCubic {
    /** A falling end levels off within the last step over this. */
    private static final double LEVELLING = 10;

    private final double[] x;
    private final double[] y;
    private final double[] slopes;

    private final double[] tensions;

    private PiecewiseCubic(double[] x, double[] y, double[] slopes, double[] tensions) {
        this.x = x;
        this.y = y;
        this.slopes = slopes;
        this.tensions = tensions;
    }

    static double[] array(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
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
        return new PiecewiseCubic(x, y, slopes, new double[last]);
    }

    /**
     * The same, but with the slopes that are known. A piece then has an extremum only if one of its slopes opposes its
     * chord. An end that falls levels off just beyond its point.
     */
    static PiecewiseCubic through(NavigableMap<Double, Double> points, Map<Double, Double> known) {
        PiecewiseCubic guess = through(array(points.keySet()), array(points.values()));
        NavigableMap<Double, Double> values = new TreeMap<>(points);
        NavigableMap<Double, Double> slopes = new TreeMap<>(known);
        int last = guess.x.length - 1;
        for (int i = 0; i <= last; i++) {
            slopes.putIfAbsent(guess.x[i], guess.slopes[i]);
        }
        for (int end : new int[] {0, last}) {
            double slope = known.getOrDefault(guess.x[end], 0.0);
            if (slope < 0) {
                double step = (guess.x[end] - guess.x[end == 0 ? 1 : last - 1]) / LEVELLING;
                values.put(guess.x[end] + step, guess.y[end] + slope * step / 2);
                slopes.put(guess.x[end] + step, 0.0);
            }
        }
        PiecewiseCubic curve = new PiecewiseCubic(
                array(values.keySet()), array(values.values()), array(slopes.values()), new double[values.size() - 1]);
        Arrays.setAll(curve.tensions, curve::leastTension);
        return curve;
    }

    /**
     * A piece is monotone if 3 + T is at least the sum of its end slopes over its chord's. Around an extremum the chord can
     * be level, so the steepest chord nearby takes its place, and only an overshoot out of all proportion is drawn in.
     */
    private double leastTension(int i) {
        double chord = Math.abs(secant(i));
        if (chord == 0 || slopes[i] * secant(i) < 0 || slopes[i + 1] * secant(i) < 0) {
            for (int near = Math.max(0, i - 1); near <= Math.min(x.length - 2, i + 1); near++) {
                chord = Math.max(chord, Math.abs(secant(near)));
            }
        }
        return chord == 0 ? 0 : Math.max(0, (Math.abs(slopes[i]) + Math.abs(slopes[i + 1])) / chord - 3);
    }

    private double secant(int i) {
        return (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
    }

    /**
     * A curve with these knots and tensions, so that the two add piece by piece. It is 0 at the knot nearest to 0.
     *
     * @param slope at a knot; a piece rises by the trapezoid of its two
     * @param share at the middle of a piece: how much it takes on of this curve's rise beyond its own trapezoid
     */
    PiecewiseCubic companion(DoubleUnaryOperator slope, DoubleUnaryOperator share) {
        PiecewiseCubic plain = integralOf(x, Arrays.stream(x).map(slope).toArray());
        double[] rises = new double[tensions.length];
        Arrays.setAll(rises, i -> {
            double excess = secant(i) - (slopes[i] + slopes[i + 1]) / 2;
            return (x[i + 1] - x[i]) * (plain.secant(i) + share.applyAsDouble((x[i] + x[i + 1]) / 2) * excess);
        });
        return new PiecewiseCubic(x, sums(x, rises), plain.slopes, tensions);
    }

    /** The integral, from the knot nearest to 0, of the broken line through some points. It is level beyond them. */
    static PiecewiseCubic integralOf(double[] x, double[] y) {
        double[] rises = new double[x.length - 1];
        Arrays.setAll(rises, i -> (x[i + 1] - x[i]) * (y[i + 1] + y[i]) / 2);
        return new PiecewiseCubic(x, sums(x, rises), y, new double[rises.length]);
    }

    private static double[] sums(double[] x, double[] rises) {
        double[] sums = new double[x.length];
        for (int i = 1; i < x.length; i++) {
            sums[i] = sums[i - 1] + rises[i - 1];
        }
        double offset = sums[origin(x)];
        return Arrays.stream(sums).map(sum -> sum - offset).toArray();
    }

    /** The knot nearest to 0. */
    private static int origin(double[] x) {
        int origin = 0;
        for (int i = 1; i < x.length; i++) {
            origin = Math.abs(x[i]) < Math.abs(x[origin]) ? i : origin;
        }
        return origin;
    }

    /** At a knot. */
    double slope(double knot) {
        return slopes[Arrays.binarySearch(x, knot)];
    }

    /**
     * As an expression of a behavioural source, with a line for each piece. Simulators share no conditional, so each piece is
     * multiplied by a difference of signs: 2 within it, 0 outside, and 1 at its knots, where two pieces agree.
     */
    String expression(String variable) {
        int last = tensions.length;
        int origin = origin(x);
        StringBuilder sum = new StringBuilder("{0.5*((1-sgn" + from(variable, 0) + ")*" + tangent(variable, 0));
        for (int i = 0; i < last; i++) {
            sum.append("\n+ +(sgn" + from(variable, i) + "-sgn" + from(variable, i + 1) + ")*")
                    .append(i < origin ? piece(variable, i + 1, i) : piece(variable, i, i + 1));
        }
        return sum + "\n+ +(1+sgn" + from(variable, last) + ")*" + tangent(variable, last) + ")}";
    }

    private String tangent(String variable, int knot) {
        return polynomial(from(variable, knot), y[knot], slopes[knot]);
    }

    /** About its knot nearer to 0, where a current is smaller and rounding would matter more. */
    private String piece(String variable, int near, int far) {
        double width = x[far] - x[near];
        double secant = (y[far] - y[near]) / width;
        double a = slopes[near] - secant;
        double b = slopes[far] - secant;
        double square = -(2 * a + b) / width;
        double cube = (a + b) / (width * width);
        double tension = tensions[Math.min(near, far)];
        String step = from(variable, near);
        if (tension == 0) {
            return polynomial(step, y[near], slopes[near], square, cube);
        }
        // Without abs the divisor would pass through 0 outside the piece.
        return "(" + polynomial(step, y[near], secant) + "+" + polynomial(step, 0, a, square, cube) + "/(1+abs"
                + polynomial(step, 0, tension / width, -tension / (width * width)) + "))";
    }

    private String from(String variable, int knot) {
        return "(" + variable + (x[knot] < 0 ? "+" : "-") + Numbers.exact(Math.abs(x[knot])) + ")";
    }

    private static String polynomial(String step, double... coefficients) {
        String horner = number(coefficients[coefficients.length - 1]);
        for (int power = coefficients.length - 2; power >= 0; power--) {
            horner = "(" + number(coefficients[power]) + "+" + step + "*" + horner + ")";
        }
        return horner;
    }

    private static String number(double value) {
        return value < 0 ? "(" + Numbers.exact(value) + ")" : Numbers.exact(value + 0.0);
    }
}
