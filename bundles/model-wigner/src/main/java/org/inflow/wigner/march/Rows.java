package org.inflow.wigner.march;

import java.util.Arrays;

/**
 * Operations on the rows of matrices. Each loop uses one index in every array, which is the form that C2 vectorises; a
 * larger body than {@link #subtractFour} has would no longer be unrolled.
 */
final class Rows {
    /** The depth of {@link #subtractFour}. */
    static final int PANEL = 4;

    private Rows() {}

    /** target += factor · row, from column {@code from} up to {@code to}. */
    static void add(double[] target, double factor, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] += factor * row[j];
        }
    }

    static void add(double[] target, double factor, double[] row) {
        add(target, factor, row, 0, target.length);
    }

    /** target = factor · row. */
    static void set(double[] target, double factor, double[] row) {
        for (int j = 0; j < target.length; j++) {
            target[j] = factor * row[j];
        }
    }

    static void addSquares(double[] target, double[] row) {
        for (int j = 0; j < target.length; j++) {
            target[j] += row[j] * row[j];
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /**
     * target[i] -= Σ factors[i][k] · rows[k], over i from {@code first} up to {@code end}, the {@link #PANEL} k that start
     * at {@code panel}, and the columns from {@code from} on.
     */
    static void subtractPanel(
            double[][] target, double[][] factors, double[][] rows, int first, int end, int panel, int from) {
        int i = first;
        for (; i + 1 < end; i += 2) {
            subtractFour(target[i], target[i + 1], factors[i], factors[i + 1], rows, panel, from);
        }
        if (i < end) {
            for (int k = panel; k < panel + PANEL; k++) {
                add(target[i], -factors[i][k], rows[k], from, target[i].length);
            }
        }
    }

    private static void subtractFour(double[] c, double[] d, double[] a, double[] b, double[][] rows, int k, int from) {
        double a0 = a[k];
        double a1 = a[k + 1];
        double a2 = a[k + 2];
        double a3 = a[k + 3];
        double b0 = b[k];
        double b1 = b[k + 1];
        double b2 = b[k + 2];
        double b3 = b[k + 3];
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        for (int j = from; j < c.length; j++) {
            double x0 = r0[j];
            double x1 = r1[j];
            double x2 = r2[j];
            double x3 = r3[j];
            c[j] -= a0 * x0 + a1 * x1 + a2 * x2 + a3 * x3;
            d[j] -= b0 * x0 + b1 * x1 + b2 * x2 + b3 * x3;
        }
    }
}
