package org.inflow.design.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/**
 * Chooses the designs to try. A solve takes seconds, so CMA-ES works on interpolations of the trials so far, and only its
 * optimum is solved: the scheme of Regis's COBRA. A choice depends on the seed and the earlier trials alone, so a resumed
 * search goes the same way.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
record Search(Goal goal, double[] start, int seed) {
    /** In turn, how far a design must keep from every trial, as a share of the cube's diagonal: explore, then close in. */
    private static final double[] DISTANCES = {0.03, 0.01, 0.002, 0.12, 0.0005};

    /** A requirement is overfulfilled by this share of that distance, in units of its figure's spread. */
    private static final double MARGIN = 0.1;

    /** Interpolation costs the cube of its points, so only those nearest the best are used. */
    private static final int MOST_INTERPOLATED = 120;

    private static final int SAMPLES = 500;
    private static final int GENERATIONS = 80;

    /** Puts any design that misses a requirement behind all that do not, whose scaled figures are of order 1. */
    private static final double BEHIND = 1e3;

    /** The deck's own design, then a Latin hypercube with a few more points than fix a parabola along each key. */
    List<double[]> opening() {
        int count = 2 * start.length + 2;
        RandomGenerator random = random(0);
        double[][] designs = new double[count][start.length];
        for (int key = 0; key < start.length; key++) {
            int[] strata = MathArrays.natural(count);
            MathArrays.shuffle(strata, random);
            for (int i = 0; i < count; i++) {
                designs[i][key] = (strata[i] + random.nextDouble()) / count;
            }
        }
        return Stream.concat(Stream.of(start), Arrays.stream(designs)).toList();
    }

    double[] next(List<Trial> trials) {
        RandomGenerator random = random(trials.size());
        double[] best = goal.best(trials).map(trial -> trial.design().toArray()).orElse(start);
        ToDoubleFunction<double[]> promise = promise(trials, best);
        double[] sampled = Stream.generate(() -> IntStream.range(0, start.length)
                        .mapToDouble(key -> random.nextDouble())
                        .toArray())
                .limit(SAMPLES)
                .min(Comparator.comparingDouble(promise))
                .orElseThrow();
        return Stream.of(sampled, improved(best, promise, random), improved(sampled, promise, random))
                .min(Comparator.comparingDouble(promise))
                .orElseThrow();
    }

    private RandomGenerator random(int trials) {
        return new Well19937c(new int[] {seed, trials});
    }

    /** What the trials let one expect of a design; less is better. */
    private ToDoubleFunction<double[]> promise(List<Trial> trials, double[] best) {
        List<double[]> tried = designs(trials);
        ToDoubleFunction<double[]> apart = design -> tried.stream()
                .mapToDouble(other -> MathArrays.distance(design, other))
                .min()
                .orElseThrow();
        List<Trial> near = trials.stream()
                .sorted(Comparator.comparingDouble(
                        trial -> MathArrays.distance(best, trial.design().toArray())))
                .limit(MOST_INTERPOLATED)
                .toList();
        List<Trial> judged = near.stream().filter(goal::judges).toList();
        if (judged.size() < 2) {
            return design -> -apart.applyAsDouble(design);
        }
        double share = DISTANCES[trials.size() % DISTANCES.length];
        double distance = share * Math.sqrt(start.length);
        List<ToDoubleFunction<double[]>> excesses = new ArrayList<>();
        excesses.add(design -> 10 * (distance - apart.applyAsDouble(design)));
        for (Goal.Requirement need : goal.requirements()) {
            ToDoubleFunction<double[]> above = above(judged, need.figure(), need.limit());
            excesses.add(design -> need.sign() * above.applyAsDouble(design) + MARGIN * share);
        }
        if (judged.size() < near.size()) {
            excesses.add(new Surrogate(
                    designs(near),
                    near.stream()
                            .mapToDouble(trial -> goal.judges(trial) ? -1 : 1)
                            .toArray())::at);
        }
        ToDoubleFunction<double[]> sought =
                above(judged, goal.figure(), judged.get(0).figure(goal.figure()));
        return design -> {
            double excess = excesses.stream()
                    .mapToDouble(each -> Math.max(0, each.applyAsDouble(design)))
                    .sum();
            return excess > 0 ? BEHIND + excess : goal.sign() * sought.applyAsDouble(design);
        };
    }

    /** How far a figure lies above a level, in units of its spread. Positive figures vary by factors, so by their logarithm. */
    private static ToDoubleFunction<double[]> above(List<Trial> trials, String figure, double level) {
        boolean positive = level > 0 && trials.stream().allMatch(trial -> trial.figure(figure) > 0);
        DoubleUnaryOperator excess = value -> positive ? Math.log(value / level) : value - level;
        double[] values = trials.stream()
                .mapToDouble(trial -> trial.figure(figure))
                .map(excess)
                .toArray();
        double spread = Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(values).min().orElseThrow();
        return new Surrogate(
                designs(trials),
                Arrays.stream(values)
                        .map(value -> spread > 0 ? value / spread : Math.signum(value))
                        .toArray())::at;
    }

    private static List<double[]> designs(List<Trial> trials) {
        return trials.stream().map(trial -> trial.design().toArray()).toList();
    }

    private static double[] improved(double[] from, ToDoubleFunction<double[]> promise, RandomGenerator random) {
        return new CMAESOptimizer(GENERATIONS, Double.NEGATIVE_INFINITY, true, 0, 0, random, false, null)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(promise::applyAsDouble),
                        GoalType.MINIMIZE,
                        new InitialGuess(from),
                        new SimpleBounds(filled(from.length, 0), filled(from.length, 1)),
                        new CMAESOptimizer.Sigma(filled(from.length, 0.1)),
                        new CMAESOptimizer.PopulationSize(12 + 2 * from.length))
                .getPoint();
    }

    private static double[] filled(int size, double value) {
        double[] array = new double[size];
        Arrays.fill(array, value);
        return array;
    }
}
