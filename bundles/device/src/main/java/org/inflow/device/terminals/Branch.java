package org.inflow.device.terminals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inflow.api.model.Point;
import org.inflow.device.tables.IvCurve;
import org.inflow.numerics.Vectors;

/** Successive converged points of a sweep that run one way without a jump, so that differences among them mean something. */
final class Branch {
    /** Indices into the sweep, by rising bias. */
    private final int[] points;

    private final double[] biases;

    /** The biases that the branch is known to span: its points', and those of the jumps before and after them. */
    private final double[] known;

    private Branch(List<Point> sweep, int first, int last) {
        boolean rising = bias(sweep.get(last)) >= bias(sweep.get(first));
        points = IntStream.rangeClosed(first, last)
                .map(point -> rising ? point : first + last - point)
                .toArray();
        biases = Arrays.stream(points)
                .mapToDouble(point -> bias(sweep.get(point)))
                .toArray();
        // The first point of a sweep was reached from equilibrium, perhaps through a jump that is not on the curve.
        double before = first == 0 ? Double.NaN : jump(sweep.get(first));
        double after = last + 1 == sweep.size() ? Double.NaN : jump(sweep.get(last + 1));
        known = Arrays.stream(new double[] {before, biases[0], biases[biases.length - 1], after})
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** The branches of a sweep, in its order. The point at which it turns back lies on two. */
    static List<Branch> of(List<Point> sweep) {
        List<Branch> branches = new ArrayList<>();
        for (int first = 0; first < sweep.size(); ) {
            int last = first;
            while (step(sweep, last) * step(sweep, first) > 0) {
                last++;
            }
            if (sweep.get(first).failure().isEmpty()) {
                branches.add(new Branch(sweep, first, last));
            }
            first = step(sweep, last) == 0 ? last + 1 : last;
        }
        return branches;
    }

    /** The change of bias from a point to the next; 0 unless a smooth curve joins them. */
    private static double step(List<Point> sweep, int from) {
        boolean joined = from + 1 < sweep.size()
                && sweep.get(from).failure().isEmpty()
                && sweep.get(from + 1).failure().isEmpty()
                && Double.isNaN(jump(sweep.get(from + 1)));
        return joined ? bias(sweep.get(from + 1)) - bias(sweep.get(from)) : 0;
    }

    private static double jump(Point point) {
        return point.scalars().getOrDefault(IvCurve.JUMP, Double.NaN);
    }

    static double bias(Point point) {
        return point.tables().get(0).column("bias_V").get(0);
    }

    int size() {
        return points.length;
    }

    /** The index in the sweep of the branch's point at this place. */
    int point(int place) {
        return points[place];
    }

    /** The place of the point at this bias; negative if there is none. */
    int place(double bias) {
        return Arrays.binarySearch(biases, bias);
    }

    /** Interpolates a value that is given for each point of the sweep. */
    SampledCurve curve(double[] values) {
        return new SampledCurve(
                biases,
                Arrays.stream(points).mapToDouble(point -> values[point]).toArray(),
                known[0],
                known[known.length - 1]);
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
