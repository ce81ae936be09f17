package org.inflow.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * Anderson acceleration of a fixed-point iteration x ← x + f(x) (Anderson, J. ACM 12, 547, 1965): the step combines the
 * recent iterates so that their residuals cancel in the least-squares sense.
 */
public final class AndersonMixer {
    /** Added to the unit diagonal of the normal equations, for differences that are nearly dependent. */
    private static final double RIDGE = 1e-12;

    private final int depth;
    private final List<double[]> residualChanges = new ArrayList<>();
    private final List<double[]> imageChanges = new ArrayList<>();
    private final List<double[]> overlaps = new ArrayList<>();
    private double[] lastPoint = {};
    private double[] lastResidual = {};

    public AndersonMixer(int depth) {
        this.depth = depth;
    }

    /** The step to take from x, where the residual is f. The arrays must not change afterwards. */
    public double[] step(double[] x, double[] f) {
        if (lastPoint.length > 0) {
            remember(Vectors.add(x, -1, lastPoint), Vectors.add(f, -1, lastResidual));
        }
        lastPoint = x;
        lastResidual = f;
        int size = residualChanges.size();
        if (size == 0) {
            return f.clone();
        }
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            for (int back = 0; back <= i; back++) {
                normal[i][i - back] = overlaps.get(i)[back] + (back == 0 ? RIDGE : 0);
                normal[i - back][i] = normal[i][i - back];
            }
            right[i] = Vectors.dot(residualChanges.get(i), f);
        }
        double[] shares = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0)
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
        double[] step = f;
        for (int i = 0; i < size; i++) {
            step = Vectors.add(step, -shares[i], imageChanges.get(i));
        }
        return step;
    }

    private void remember(double[] move, double[] change) {
        double norm = Math.sqrt(Vectors.dot(change, change));
        if (!(norm > 0)) {
            return;
        }
        if (residualChanges.size() == depth) {
            residualChanges.remove(0);
            imageChanges.remove(0);
            overlaps.remove(0);
        }
        double[] unit = Vectors.scaled(1 / norm, change);
        residualChanges.add(unit);
        imageChanges.add(Vectors.add(unit, 1 / norm, move));
        double[] overlap = new double[residualChanges.size()];
        Arrays.setAll(overlap, back -> Vectors.dot(unit, residualChanges.get(overlap.length - 1 - back)));
        overlaps.add(overlap);
    }
}
