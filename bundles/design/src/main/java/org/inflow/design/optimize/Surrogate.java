package org.inflow.design.optimize;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;

/** Interpolates values at scattered points by Σ wᵢ·|x - xᵢ|³ + c₀ + c·x, which in one dimension is the natural spline. */
final class Surrogate {
    private final List<double[]> points;
    private final double[] weights;

    Surrogate(List<double[]> points, double[] values) {
        this.points = points;
        int count = points.size();
        int size = count + 1 + points.get(0).length;
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < count; i++) {
            double[] basis = basis(points.get(i));
            for (int j = 0; j < size; j++) {
                matrix.setEntry(i, j, basis[j]);
                matrix.setEntry(j, i, basis[j]);
            }
        }
        // The pseudo-inverse, since there may be too few points to fix the plane.
        weights = new SingularValueDecomposition(matrix)
                .getSolver()
                .solve(new ArrayRealVector(MathArrays.copyOf(values, size)))
                .toArray();
    }

    double at(double[] x) {
        double[] basis = basis(x);
        double sum = 0;
        for (int i = 0; i < basis.length; i++) {
            sum += weights[i] * basis[i];
        }
        return sum;
    }

    private double[] basis(double[] x) {
        double[] basis = new double[points.size() + 1 + x.length];
        for (int i = 0; i < points.size(); i++) {
            double distance = MathArrays.distance(x, points.get(i));
            basis[i] = distance * distance * distance;
        }
        basis[points.size()] = 1;
        System.arraycopy(x, 0, basis, points.size() + 1, x.length);
        return basis;
    }
}
