package org.inflow.analyses;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * A peak or a valley of the current between the samples of a curve.
 *
 * @param bias in V, and {@code current} in A/cm², as magnitudes
 * @param settled whether it was found as closely as the tolerance asks
 */
record Turn(Uncertain bias, Uncertain current, boolean settled) {
    /** Enough to narrow a step of 0.2 V to a millivolt. */
    private static final int MOST_SOLVES = 14;

    /** In V: how far from the end of a branch its last sample is solved. */
    private static final double END = 7e-4;

    /** In V: from this close, the next solve goes all the way to that place. */
    private static final double NEAR_END = 6e-3;

    /** An error of interpolation is taken as this many times what a cubic changes. */
    private static final double CAUTION = 2;

    /**
     * Solves further biases until the turn stands still.
     *
     * @param from with {@code to}, the biases between which it is the highest or lowest current
     * @param sense 1 for a peak and -1 for a valley
     * @param target twice the relative error that will do, in both bias and current
     */
    static Turn locate(OutwardCurve curve, double from, double to, int sense, double target) {
        for (int solves = 0; ; solves++) {
            OutwardCurve.Sample best = curve.samples().stream()
                    .filter(sample -> sample.bias() >= from && sample.bias() <= to && sample.bias() > 0)
                    .max(Comparator.comparingDouble(sample -> sense * sample.current()))
                    .orElseThrow();
            Neighbours around = new Neighbours(curve, best, sense);
            Turn turn = around.turn(target);
            if (turn.settled() || solves == MOST_SOLVES || !curve.add(around.next())) {
                return turn;
            }
        }
    }

    /** The best sample and those beside it on its branch, as heights ±ln(J/J_best), which are greatest at the turn. */
    private static final class Neighbours {
        private final OutwardCurve curve;
        private final OutwardCurve.Sample best;
        private final int sense;
        private final List<OutwardCurve.Sample> branch;
        private final int place;

        Neighbours(OutwardCurve curve, OutwardCurve.Sample best, int sense) {
            this.curve = curve;
            this.best = best;
            this.sense = sense;
            branch = curve.branch(best.bias()).stream()
                    .filter(sample -> sample.bias() > 0)
                    .toList();
            place = branch.indexOf(best);
        }

        private boolean has(int offset) {
            return place + offset >= 0 && place + offset < branch.size();
        }

        private double distance(int offset) {
            return branch.get(place + offset).bias() - best.bias();
        }

        private double height(int offset) {
            return sense * Math.log(branch.get(place + offset).current() / best.current());
        }

        /** From the best sample to the next on one side, or else to the end of the branch. */
        private double room(int side) {
            return has(side)
                    ? Math.abs(distance(side))
                    : side < 0
                            ? best.bias() - curve.jumpBefore(best.bias()).orElse(0.0)
                            : curve.jumpAfter(best.bias()).orElse(best.bias()) - best.bias();
        }

        double next() {
            for (int side : new int[] {1, -1}) {
                if (!has(side) && room(side) > 2 * END) {
                    // A solve at the end of a branch is slow, and the current mostly turns well before it.
                    return best.bias() + side * (room(side) < NEAR_END ? room(side) - END : 0.6 * room(side));
                }
            }
            int side = has(1) && has(-1) && room(1) < 3 * room(-1) && room(-1) < 3 * room(1)
                    ? height(1) < height(-1) ? 1 : -1
                    : room(1) > room(-1) ? 1 : -1;
            return best.bias() + side * room(side) / 2;
        }

        Turn turn(double target) {
            return has(-1) && has(1) ? between(target) : atEnd(has(-1) ? 1 : -1, target);
        }

        /** The top of a parabola, checked against cubics through one more sample on either side. */
        private Turn between(double target) {
            double[] top = top(-1, 1);
            double shift = has(-2) || has(2) ? 0 : Double.POSITIVE_INFINITY;
            double rise = shift;
            for (int side : new int[] {-1, 1}) {
                if (has(2 * side)) {
                    double[] other = top(Math.min(-1, 2 * side), Math.max(1, 2 * side));
                    shift = Math.max(shift, CAUTION * Math.abs(other[0] - top[0]));
                    rise = Math.max(rise, CAUTION * Math.abs(other[1] - top[1]));
                }
            }
            // A curve that bends one way stays below its secants, which keeps a sharp fall from making an overshoot.
            double before = -height(-1) / room(-1);
            double after = -height(1) / room(1);
            double widest = Math.max(room(-1), room(1));
            double most = Math.max(before * room(1), after * room(-1));
            rise = Math.min(rise, most);
            double noise = IntStream.of(-1, 0, 1)
                    .mapToDouble(i -> branch.get(place + i).error())
                    .max()
                    .orElseThrow();
            // In a level valley the currents' own errors blur the place, and closer samples would blur it more.
            double blur = Math.min(widest, noise / (before + after));
            boolean settled =
                    (rise <= target / 2 && shift <= Math.max(blur, target / 2 * best.bias())) || widest <= 2 * END;
            // Where the cubics disagree with the parabola, they cannot be trusted either.
            shift = settled ? shift : Double.POSITIVE_INFINITY;
            rise = settled ? rise : most;
            return new Turn(
                    new Uncertain(best.bias() + top[0], Math.min(widest + Math.abs(top[0]), shift) + blur),
                    Uncertain.relative(
                            best.current()
                                    * Math.exp(sense
                                            * (settled ? top[1] : Math.min(top[1], Math.min(before, after) * widest))),
                            Math.expm1(rise) + noise),
                    settled);
        }

        /** The distance and height of the greatest value, between the nearest samples, of the polynomial through some. */
        private double[] top(int first, int last) {
            UnivariateFunction polynomial = new DividedDifferenceInterpolator()
                    .interpolate(
                            IntStream.rangeClosed(first, last)
                                    .mapToDouble(this::distance)
                                    .toArray(),
                            IntStream.rangeClosed(first, last)
                                    .mapToDouble(this::height)
                                    .toArray());
            UnivariatePointValuePair top = new BrentOptimizer(1e-8, 1e-9)
                    .optimize(
                            new MaxEval(200),
                            new UnivariateObjectiveFunction(polynomial),
                            GoalType.MAXIMIZE,
                            new SearchInterval(distance(-1), distance(1), 0));
            return new double[] {top.getPoint(), top.getValue()};
        }

        /** The current runs up to the end of its branch on one side, unless it turns since the sample before. */
        private Turn atEnd(int side, double target) {
            double slope = has(-side) ? -height(-side) / room(-side) : Double.NaN;
            // If the slope there has fallen off, the turn may lie anywhere since the sample before.
            double earlier = has(-2 * side)
                    ? (height(-side) - height(-2 * side)) / Math.abs(distance(-side) - distance(-2 * side))
                    : Double.POSITIVE_INFINITY;
            double doubt = slope > 0.8 * earlier ? 0 : room(-side);
            return new Turn(
                    new Uncertain(best.bias() + side * room(side), curve.jumpError() + room(side) + doubt),
                    Uncertain.relative(
                            best.current(), best.error() + Math.abs(slope) * (curve.jumpError() + room(side) + doubt)),
                    room(side) <= 2 * END && doubt <= Math.max(2 * END, target * best.bias()));
        }
    }
}
