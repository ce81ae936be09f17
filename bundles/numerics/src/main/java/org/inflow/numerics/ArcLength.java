package org.inflow.numerics;

import java.util.Arrays;
import java.util.Optional;

/**
 * Pseudo-arclength continuation: the bias is an unknown too, so the curve of self-consistent solutions can be followed
 * through its folds and along its unstable branches.
 *
 * <p>A point of the curve is (α(V - bias·s), bias), where s is the plain response to bias. That leaves mostly stored
 * charge in the first part, and opens the hairpin turns. Each corrector is an Anderson iteration in the plane across the
 * tangent, onto which a reflection maps the residuals.
 */
public final class ArcLength {
    /** The map whose fixed points are followed. */
    @FunctionalInterface
    public interface FixedPointMap {
        /** The image of a potential, accurate enough to reach a residual. */
        double[] improve(double[] potential, double bias, double residual);
    }

    private static final int DEPTH = 20;
    private static final int MOST_ITERATIONS = 40;

    /** The turn in radians that one step may make. */
    private static final double LARGEST_TURN = 0.3;

    /** Step lengths, in volts: the longest with which to cross a fold, and the one at which to give up. */
    private static final double FOLD_STEP = 2e-4;

    private static final double SMALLEST_STEP = 1e-9;

    private final FixedPointMap map;
    private final double residual;
    private final double[] response;
    private final double weight;
    private final double longest;
    private double[] point;
    private double[] tangent;
    private double step;

    /**
     * Starts at a fixed point.
     *
     * @param residual the largest that a point of the curve may have
     * @param response s, a rough derivative of the potential with respect to the bias
     * @param stride the longest step in volts, with the sign of the direction to set out in
     */
    public ArcLength(
            FixedPointMap map, double residual, double[] potential, double[] response, double bias, double stride) {
        this.map = map;
        this.residual = residual;
        this.response = response;
        weight = 5 / Math.sqrt(potential.length);
        longest = Math.abs(stride);
        point = Arrays.copyOf(Vectors.scaled(weight, Vectors.add(potential, -bias, response)), potential.length + 1);
        point[potential.length] = bias;
        tangent = new double[point.length];
        tangent[potential.length] = Math.signum(stride);
        step = longest;
        tangent = tangentAt(point, tangent).orElse(tangent);
    }

    public double bias() {
        return point[response.length];
    }

    public double[] potential() {
        return potential(point);
    }

    private double[] potential(double[] at) {
        return Vectors.add(
                Vectors.scaled(1 / weight, Arrays.copyOf(at, response.length)), at[response.length], response);
    }

    /** Moves to the next point of the curve; false if no step, however short, converges. */
    public boolean advance() {
        for (; step > SMALLEST_STEP; step /= 2) {
            Optional<double[]> next = correct(point, tangent, step, LARGEST_TURN);
            Optional<double[]> heading = next.flatMap(at -> tangentAt(at, tangent));
            if (heading.isEmpty()) {
                continue;
            }
            double turn = Math.acos(Math.min(1, Vectors.dot(heading.get(), tangent)));
            boolean folds = heading.get()[response.length] * tangent[response.length] < 0;
            if (turn < LARGEST_TURN && (!folds || step <= FOLD_STEP)) {
                point = next.orElseThrow();
                tangent = heading.get();
                step = Math.min(longest, step * (turn < LARGEST_TURN / 2.5 ? 2 : 1));
                return true;
            }
        }
        return false;
    }

    /** The unit tangent, from a short probe. A chord would not do: it lags behind in a hairpin. */
    private Optional<double[]> tangentAt(double[] at, double[] roughly) {
        return correct(at, roughly, step / 16, 100).map(near -> {
            double[] chord = Vectors.add(near, -1, at);
            return Vectors.scaled(1 / Math.sqrt(Vectors.dot(chord, chord)), chord);
        });
    }

    /** The point of the curve in the plane across a direction, if it is within {@code slack} times the length. */
    private Optional<double[]> correct(double[] from, double[] direction, double length, double slack) {
        double[] predicted = Vectors.add(from, length, direction);
        double leash = slack * length;
        int size = response.length;
        double[] normal = direction.clone();
        normal[size] += Math.copySign(1, direction[size]);
        double scale = -2 / Vectors.dot(normal, normal);
        AndersonMixer mixer = new AndersonMixer(DEPTH);
        double[] offset = new double[size];
        // Short steps need a tight residual, or its noise would pass for a turn.
        double target = Math.max(1e-11, Math.min(residual, 1e-5 * step));
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] move = Arrays.copyOf(Vectors.scaled(weight, offset), size + 1);
            double distance = Math.sqrt(Vectors.dot(move, move));
            if (!(distance < 10 * leash + 1e-3)) {
                break;
            }
            double[] trial = Vectors.add(Vectors.add(predicted, 1, move), scale * Vectors.dot(normal, move), normal);
            double[] potential = potential(trial);
            double[] change = Vectors.add(map.improve(potential, trial[size], target), -1, potential);
            if (Vectors.largest(change) <= target) {
                return distance <= leash ? Optional.of(trial) : Optional.empty();
            }
            offset = Vectors.add(offset, 1, mixer.step(offset, change));
        }
        return Optional.empty();
    }
}
