package org.inflow.analyses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.numerics.Vectors;

/**
 * Successive converged points of a sweep that run one way without a jump, so that differences among them mean something.
 * Where the sweep turns without a jump it stays on one curve, so the points of its other passes fill in between them.
 */
final class Branch {
    /** In V. A point of another pass that is closer than this to one at hand would add only its error. */
    private static final double SAME_BIAS = 1e-6;

    private final int first;
    private final int last;

    /** Indices into the sweep, by rising bias: of the points visited, and of those that fill in. */
    private final int[] points;

    private final double[] biases;

    /** @param joined the indices of the points that no jump or failure parts from these */
    private Branch(List<SolvedBias> sweep, int first, int last, int[] joined) {
        this.first = first;
        this.last = last;
        // The first point of a sweep was reached from equilibrium, perhaps through a jump that is not on the curve.
        double before = first == 0 ? Double.NaN : sweep.get(first).jump().orElse(Double.NaN);
        double after = last + 1 == sweep.size()
                ? Double.NaN
                : sweep.get(last + 1).jump().orElse(Double.NaN);
        NavigableMap<Double, Integer> byBias = new TreeMap<>();
        visited().forEach(point -> byBias.put(sweep.get(point).bias(), point));
        // Beyond a jump, another pass is on a part of the curve that this one never reached.
        boolean open = Double.isNaN(before) && Double.isNaN(after);
        for (int point : joined) {
            double bias = sweep.get(point).bias();
            if ((open || (bias > byBias.firstKey() && bias < byBias.lastKey()))
                    && byBias.subMap(bias - SAME_BIAS, bias + SAME_BIAS).isEmpty()) {
                byBias.put(bias, point);
            }
        }
        points = byBias.values().stream().mapToInt(Integer::intValue).toArray();
        biases = byBias.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The branches of a sweep, in its order. The point at which it turns back lies on two. */
    static List<Branch> of(List<SolvedBias> sweep) {
        List<Branch> branches = new ArrayList<>();
        int[] joined = {};
        for (int first = 0, end = 0; first < sweep.size(); ) {
            if (first >= end) {
                end = first + 1;
                while (isJoined(sweep, end - 1)) {
                    end++;
                }
                joined = isOneCurve(sweep.subList(first, end))
                        ? IntStream.range(first, end).toArray()
                        : new int[0];
            }
            int last = first;
            while (step(sweep, last) * step(sweep, first) > 0) {
                last++;
            }
            if (sweep.get(first).converged()) {
                branches.add(new Branch(sweep, first, last, joined));
            }
            first = step(sweep, last) == 0 ? last + 1 : last;
        }
        return branches;
    }

    /** Whether a smooth curve joins a point to the next. */
    static boolean isJoined(List<SolvedBias> sweep, int from) {
        return from + 1 < sweep.size()
                && sweep.get(from).converged()
                && sweep.get(from + 1).converged()
                && Double.isNaN(sweep.get(from + 1).jump().orElse(Double.NaN));
    }

    /** The change of bias from a point to the next; 0 unless they are joined. */
    private static double step(List<SolvedBias> sweep, int from) {
        return isJoined(sweep, from)
                ? sweep.get(from + 1).bias() - sweep.get(from).bias()
                : 0;
    }

    /** Two currents at one bias betray a jump that went unnoticed. At zero bias they differ by rounding alone. */
    private static boolean isOneCurve(List<SolvedBias> stretch) {
        Map<Double, Double> seen = new TreeMap<>();
        for (SolvedBias point : stretch) {
            double before = seen.computeIfAbsent(point.bias(), bias -> point.current());
            if (point.bias() != 0 && Math.abs(before - point.current()) > IvCurve.DISTINCT * Math.abs(before)) {
                return false;
            }
        }
        return true;
    }

    /** The indices in the sweep of the points of this pass. */
    IntStream visited() {
        return IntStream.rangeClosed(first, last);
    }

    int size() {
        return points.length;
    }

    /** The place of the point at this bias; negative if there is none. */
    int place(double bias) {
        return Arrays.binarySearch(biases, bias);
    }

    /**
     * The derivative in bias of some quantities: that of the parabola through a point and its two nearest neighbours on
     * the branch, or of the line through two points. The branch must have at least two.
     *
     * @param quantities of the point with an index in the sweep
     */
    double[] derivative(int place, IntFunction<double[]> quantities) {
        int count = Math.min(3, size());
        int first = Math.max(0, Math.min(place - 1, size() - count));
        double[] sum = new double[quantities.apply(points[place]).length];
        for (int i = first; i < first + count; i++) {
            // Lagrange's polynomial of point i is (x - a)(x - b)/((xᵢ - a)(xᵢ - b)), without the factors in b for a
            // line.
            double a = biases[first + (i - first + 1) % count];
            double b = biases[first + (i - first + 2) % count];
            double slope = count == 2 ? 1 : (2 * biases[place] - a - b) / (biases[i] - b);
            sum = Vectors.add(sum, slope / (biases[i] - a), quantities.apply(points[i]));
        }
        return sum;
    }
}
