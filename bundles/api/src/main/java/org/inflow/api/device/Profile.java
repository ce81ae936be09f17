package org.inflow.api.device;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A function of x that is linear between knots, may jump at them and is constant beyond them. It may be smoothed over a
 * length s, by convolution with the derivative of 1/(1 + exp(-x/s)).
 */
public final class Profile implements DoubleUnaryOperator {
    /** Beyond this many smoothing lengths a knot changes nothing in double precision. */
    private static final double REACH = 40;

    /** A position this close to a knot, in nm, is on it. */
    private static final double ON_KNOT = 1e-9;

    private final double[] knots;
    private final List<Grade> pieces;
    private final double smoothing;

    /**
     * Piece i runs from knot i to knot i + 1.
     *
     * @param knots rising positions in nm
     * @param smoothing s in nm; 0 for none
     */
    public Profile(double[] knots, List<Grade> pieces, double smoothing) {
        if (pieces.isEmpty() || knots.length != pieces.size() + 1) {
            throw new IllegalArgumentException("a profile needs one more knot than pieces");
        }
        this.knots = knots.clone();
        this.pieces = List.copyOf(pieces);
        this.smoothing = smoothing;
    }

    /** The same value everywhere. */
    public static Profile constant(double value) {
        return new Profile(new double[] {0, 1}, List.of(Grade.flat(value)), 0);
    }

    /** The value at x; at an abrupt jump, the mean of both sides. */
    public double at(double x) {
        int piece = pieceAt(x);
        if (smoothing == 0) {
            for (int knot = piece; knot <= piece + 1; knot++) {
                if (Math.abs(x - knots[knot]) < ON_KNOT) {
                    return (before(knot) + after(knot)) / 2;
                }
            }
            return unsmoothed(piece, x);
        }
        double value = unsmoothed(piece, x);
        for (int knot = piece; knot >= 0 && x - knots[knot] < REACH * smoothing; knot--) {
            value += rounding(knot, x);
        }
        for (int knot = piece + 1; knot < knots.length && knots[knot] - x < REACH * smoothing; knot++) {
            value += rounding(knot, x);
        }
        return value;
    }

    /** The value at each position in nm. */
    public double[] at(double[] positions) {
        return Arrays.stream(positions).map(this).toArray();
    }

    /**
     * The value for a node of a mesh that ignores interfaces. Within half a spacing of an abrupt corner it is the mean over
     * the node's cell, so that the mesh changes no layer's thickness.
     */
    public double onMesh(double x, double spacing) {
        double from = x - spacing / 2;
        double to = x + spacing / 2;
        if (smoothing > 0 || pieceAt(from) == pieceAt(to)) {
            return at(x);
        }
        double sum = 0;
        for (int piece = pieceAt(from); piece <= pieceAt(to); piece++) {
            double left = piece == pieceAt(from) ? from : knots[piece];
            double right = piece == pieceAt(to) ? to : knots[piece + 1];
            sum += (right - left) * unsmoothed(piece, (left + right) / 2);
        }
        return sum / (to - from);
    }

    @Override
    public double applyAsDouble(double x) {
        return at(x);
    }

    /** The knots at which the value or the slope changes. */
    public double[] corners() {
        return IntStream.range(0, knots.length)
                .filter(knot -> differ(before(knot), after(knot)) || differ(slope(knot - 1), slope(knot)))
                .mapToDouble(knot -> knots[knot])
                .toArray();
    }

    /** The length s in nm; 0 if the profile is abrupt. */
    public double smoothing() {
        return smoothing;
    }

    /** The least value before smoothing, which the smoothed one never falls below. */
    public double min() {
        return extremes().min().orElseThrow();
    }

    /** The greatest value before smoothing, which the smoothed one never exceeds. */
    public double max() {
        return extremes().max().orElseThrow();
    }

    /** Whether the value is the same everywhere. */
    public boolean isConstant() {
        return !differ(min(), max());
    }

    /** An unknown value, NaN, differs from none. */
    private static boolean differ(double a, double b) {
        return a < b || a > b;
    }

    private DoubleStream extremes() {
        return pieces.stream().flatMapToDouble(piece -> DoubleStream.of(piece.left(), piece.right()));
    }

    private int pieceAt(double x) {
        int found = Arrays.binarySearch(knots, x + 0.0);
        return Math.max(0, Math.min(pieces.size() - 1, found >= 0 ? found : -found - 2));
    }

    private double unsmoothed(int piece, double x) {
        double fraction = (x - knots[piece]) / (knots[piece + 1] - knots[piece]);
        return pieces.get(piece).at(Math.max(0, Math.min(1, fraction)));
    }

    /** What smoothing adds near a knot: a step becomes a logistic curve and a kink a softplus. */
    private double rounding(int knot, double x) {
        double jump = after(knot) - before(knot);
        double bend = slope(knot) - slope(knot - 1);
        if (jump == 0 && bend == 0) {
            return 0;
        }
        double decay = Math.exp(-Math.abs(x - knots[knot]) / smoothing);
        double step = jump * decay / (1 + decay);
        return (x < knots[knot] ? step : -step) + (bend == 0 ? 0 : bend * smoothing * Math.log1p(decay));
    }

    private double before(int knot) {
        return knot == 0 ? pieces.get(0).left() : pieces.get(knot - 1).right();
    }

    private double after(int knot) {
        return knot == pieces.size() ? before(knot) : pieces.get(knot).left();
    }

    private double slope(int piece) {
        if (piece < 0 || piece == pieces.size()) {
            return 0;
        }
        return (pieces.get(piece).right() - pieces.get(piece).left()) / (knots[piece + 1] - knots[piece]);
    }
}
