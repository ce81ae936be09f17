package org.inflow.design.fit;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.plan.Series;

/** Chooses the biases at which a fit solves. They rise, leave out zero, and have each sign that the readings have. */
final class BiasGrid {
    /** Points within this share of the reach from zero call for no solve of their sign. */
    static final double NEAR_ZERO = 0.02;

    /** Steps from zero to the highest bias: the longest that shows a peak, and the shortest worth solving. */
    private static final int FEWEST_STEPS = 20;

    private static final int MOST_STEPS = 50;

    /** A model whose limit is within this factor of the readings gets no node beyond them, where it would warn or fail. */
    private static final double NEAR_LIMIT = 1.5;

    /** No node lies beyond this share of a model's limit. */
    private static final double INSIDE = 0.95;

    /** Akima's spline needs five points. */
    static final int FEWEST_NODES = 5;

    /** A fall of the level by this much gets more nodes, in so many intervals at most. */
    private static final double STEEP_FALL = 0.3;

    private static final int MOST_FALLS = 8;

    private BiasGrid() {}

    /** Equal steps to somewhat beyond the highest voltage, to find a peak that is out of place. */
    static Series even(Readings readings, BiasLimits limits) {
        double[] voltages = IntStream.range(0, readings.size())
                .mapToDouble(readings::voltage)
                .toArray();
        return bothSigns(voltages, readings.reach(), limits, side -> {
            double top = 1.1 * side[side.length - 1];
            return IntStream.rangeClosed(1, FEWEST_STEPS)
                    .mapToDouble(i -> top * i / FEWEST_STEPS)
                    .toArray();
        });
    }

    /** The readings' own biases, so that little is interpolated; dense ones are thinned, and gaps filled. */
    static Series at(Readings readings, Readings.Conversion terminals, BiasLimits limits) {
        double[] biases = IntStream.range(0, readings.size())
                // Too large a resistance would turn the bias round.
                .mapToDouble(
                        i -> readings.voltage(i) * Math.max(0.1, readings.bias(i, terminals) / readings.voltage(i)))
                .filter(Double::isFinite)
                .toArray();
        Series nodes =
                bothSigns(biases, Arrays.stream(biases).map(Math::abs).max().orElseThrow(), limits, BiasGrid::thinned);
        return resolvingFalls(nodes, readings, terminals);
    }

    /** Where the readings fall steeply from one node to the next, two more between tell a smooth fall from a jump. */
    private static Series resolvingFalls(Series nodes, Readings readings, Readings.Conversion terminals) {
        double top = Math.max(-nodes.get(0), nodes.get(nodes.size() - 1));
        double[] currents = nodes.stream()
                .map(node -> IntStream.range(0, readings.size())
                        .filter(point -> Math.abs(readings.bias(point, terminals) - node) < 1e-9 * top)
                        .mapToDouble(readings::current)
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
        DoubleStream between = IntStream.range(1, nodes.size())
                .filter(i -> nodes.get(i - 1) * nodes.get(i) > 0)
                .filter(i -> readings.level(currents[i - 1]) - readings.level(currents[i]) > STEEP_FALL)
                .limit(MOST_FALLS)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(1, 2)
                        .map(third -> nodes.get(i - 1) + third / 3 * (nodes.get(i) - nodes.get(i - 1))));
        return Series.of(DoubleStream.concat(nodes.stream(), between).sorted().toArray());
    }

    private static double[] thinned(double[] side) {
        double top = side[side.length - 1];
        DoubleStream.Builder nodes = DoubleStream.builder();
        double last = 0;
        for (double bias : side) {
            if (bias - last >= top / MOST_STEPS) {
                int steps = (int) Math.ceil((bias - last) * FEWEST_STEPS / top - 0.25);
                for (int step = 1; step < steps; step++) {
                    nodes.add(last + (bias - last) * step / steps);
                }
                nodes.add(bias);
                last = bias;
            }
        }
        return nodes.add(top * (1 + 1.0 / FEWEST_STEPS)).build().toArray();
    }

    /** @param nodes from the rising magnitudes of one sign's biases, to those of its nodes */
    private static Series bothSigns(double[] biases, double reach, BiasLimits limits, UnaryOperator<double[]> nodes) {
        return Series.of(IntStream.of(-1, 1)
                .boxed()
                .flatMapToDouble(sign -> {
                    double[] side = Arrays.stream(biases)
                            .map(bias -> sign * bias)
                            .filter(bias -> bias > NEAR_ZERO * reach)
                            .sorted()
                            .toArray();
                    if (side.length == 0) {
                        return DoubleStream.empty();
                    }
                    double limit = Math.abs(limits.nearest(sign * NEAR_LIMIT * side[side.length - 1]));
                    boolean near = limit < NEAR_LIMIT * side[side.length - 1];
                    Arrays.setAll(side, i -> Math.min(side[i], INSIDE * limit));
                    return Arrays.stream(nodes.apply(side))
                            .filter(bias -> !near || bias <= side[side.length - 1])
                            .map(bias -> sign * bias);
                })
                .sorted()
                .toArray());
    }

    /** The indices of one sign's biases, from zero outwards. */
    static int[] outwards(Series grid, int sign) {
        return IntStream.range(0, grid.size())
                .map(i -> sign > 0 ? i : grid.size() - 1 - i)
                .filter(i -> sign * grid.get(i) > 0)
                .toArray();
    }
}
