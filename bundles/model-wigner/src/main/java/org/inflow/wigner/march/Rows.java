package org.inflow.wigner.march;

import java.util.Arrays;

/**
 * Operations on the rows of matrices. Each loop uses one index in every array, which is the form that C2 vectorises; on
 * Java 17 a body twice the size of that in {@link #subtractFour} is left scalar, and runs at a third of the speed.
 */
public final class Rows {
    /** The depth of {@link #subtractFour}. */
    static final int PANEL = 4;

    private Rows() {}

    /** target += factor · row, from column {@code from} up to {@code to}. */
    static void add(double[] target, double factor, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] += factor * row[j];
        }
    }

    public static void add(double[] target, double factor, double[] row) {
        add(target, factor, row, 0, target.length);
    }

    /** target = factor · row. */
    static void set(double[] target, double factor, double[] row) {
        for (int j = 0; j < target.length; j++) {
            target[j] = factor * row[j];
        }
    }

    /** Sets the target to, or adds to it, Σ weights[first + k] · rows[k] over {@link #PANEL} rows. */
    static void combine(double[] target, boolean adding, double[] weights, int first, double[][] rows) {
        double a0 = weights[first];
        double a1 = weights[first + 1];
        double a2 = weights[first + 2];
        double a3 = weights[first + 3];
        double[] r0 = rows[0];
        double[] r1 = rows[1];
        double[] r2 = rows[2];
        double[] r3 = rows[3];
        if (adding) {
            for (int j = 0; j < target.length; j++) {
                target[j] += a0 * r0[j] + a1 * r1[j] + a2 * r2[j] + a3 * r3[j];
            }
        } else {
            for (int j = 0; j < target.length; j++) {
                target[j] = a0 * r0[j] + a1 * r1[j] + a2 * r2[j] + a3 * r3[j];
            }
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
        for (int i = first; i < end; i++) {
            subtractFour(target[i], factors[i], rows, panel, from);
        }
    }

    private static void subtractFour(double[] target, double[] factors, double[][] rows, int k, int from) {
        double a0 = factors[k];
        double a1 = factors[k + 1];
        double a2 = factors[k + 2];
        double a3 = factors[k + 3];
        if (a0 == 0 && a1 == 0 && a2 == 0 && a3 == 0) {
            return;
        }
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        for (int j = from; j < target.length; j++) {
            target[j] -= a0 * r0[j] + a1 * r1[j] + a2 * r2[j] + a3 * r3[j];
        }
    }
}
