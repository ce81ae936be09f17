package org.inflow.design.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;
import org.inflow.api.plan.Series;

/**
 * The layers' current between the biases solved. What is interpolated is g = ln(J/bias), which is smooth through zero and
 * nearly straight where the current grows exponentially. Akima's spline does not ring at the jump after the peak.
 */
final class SampledCurve {
    /** A fall of g by more than this from one node to the next is not resolved: it may be a jump anywhere between. */
    private static final double UNRESOLVED_FALL = 0.4;

    private final int[] indices;
    private final double[] biases;
    private final double[] logs;
    private final UnivariateFunction spline;

    private SampledCurve(int[] indices, double[] biases, double[] logs) {
        this.indices = indices;
        this.biases = biases;
        this.logs = logs;
        spline = new AkimaSplineInterpolator().interpolate(biases, logs);
    }

    /** Leaves out the biases without a solution; there is no curve if they are more than a third. */
    static Optional<SampledCurve> of(Series grid, double[] currents) {
        int[] good = IntStream.range(0, grid.size())
                .filter(i -> Double.isFinite(Math.log(currents[i] / grid.get(i))))
                .toArray();
        if (good.length < BiasGrid.FEWEST_NODES || 3 * good.length < 2 * grid.size()) {
            return Optional.empty();
        }
        return Optional.of(new SampledCurve(
                good,
                Arrays.stream(good).mapToDouble(grid::get).toArray(),
                Arrays.stream(good)
                        .mapToDouble(i -> Math.log(currents[i] / grid.get(i)))
                        .toArray()));
    }

    int size() {
        return biases.length;
    }

    double bias(int node) {
        return biases[node];
    }

    /** A node's place in the grid. */
    int index(int node) {
        return indices[node];
    }

    /** The node at the start of the interval that holds a bias, or of the nearest. */
    int interval(double bias) {
        int found = Arrays.binarySearch(biases, bias);
        return Math.max(0, Math.min(size() - 2, found >= 0 ? found : -found - 2));
    }

    /** Whether the current falls away from zero, unresolved, between this node and the next. */
    boolean fallsAfter(int node) {
        return biases[node] * biases[node + 1] > 0
                && Math.signum(biases[node]) * (logs[node] - logs[node + 1])
                        > UNRESOLVED_FALL + Math.abs(Math.log(biases[node + 1] / biases[node]));
    }

    /** J in A/cm². */
    double current(double bias) {
        if (bias < biases[0] || bias > biases[size() - 1]) {
            return bias < biases[0] ? beyond(0, bias) : beyond(size() - 1, bias);
        }
        return bias * Math.exp(spline.value(bias));
    }

    /** The current if the curve went on past a node as it comes from the other side, in a straight line of g. */
    double beyond(int node, double bias) {
        int other = bias > biases[node] ? node - 1 : node + 1;
        boolean smooth = other >= 0 && other < size() && !fallsAfter(Math.min(node, other));
        double slope = smooth ? (logs[other] - logs[node]) / (biases[other] - biases[node]) : 0;
        return bias * Math.exp(logs[node] + slope * (bias - biases[node]));
    }
}
