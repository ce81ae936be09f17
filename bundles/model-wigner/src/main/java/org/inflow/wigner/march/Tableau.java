package org.inflow.wigner.march;

import java.util.Arrays;
import org.inflow.api.wigner.Collocation;

/** The Runge-Kutta coefficients of a collocation rule: integrals of its Lagrange polynomials. */
final class Tableau {
    private final double[] points;
    private final double[][] stage;
    private final double[] weights;

    Tableau(Collocation rule) {
        points = rule.points().toArray();
        stage = Arrays.stream(points).mapToObj(this::integrals).toArray(double[][]::new);
        weights = integrals(1);
    }

    int stages() {
        return points.length;
    }

    double point(int i) {
        return points[i];
    }

    /** The share of slope j in the value at point i. */
    double a(int i, int j) {
        return stage[i][j];
    }

    /** The share of slope j in the value at the end of the cell. */
    double b(int j) {
        return weights[j];
    }

    /** Weights that integrate every power below the number of stages from 0 to {@code end}. */
    private double[] integrals(double end) {
        int count = points.length;
        Block powers = new Block(count, count);
        double[][] moments = new double[count][1];
        for (int power = 0; power < count; power++) {
            for (int j = 0; j < count; j++) {
                powers.rows()[power][j] = Math.pow(points[j], power);
            }
            moments[power][0] = Math.pow(end, power + 1) / (power + 1);
        }
        powers.solve(moments);
        return Arrays.stream(moments).mapToDouble(row -> row[0]).toArray();
    }
}
