package org.inflow.wigner.march;

import java.util.Arrays;
import org.inflow.api.SolveException;

/**
 * A reusable square matrix, banded or dense, that acts on many columns at once. It is several times faster than EJML at
 * the sizes met here, because whole rows are combined in vectorised loops.
 */
public final class Block {
    private final double[][] rows;
    private final int size;
    private final int band;
    private final boolean dense;

    /** @param band how far entries lie from the diagonal at most */
    public Block(int size, int band) {
        this.rows = new double[size][size];
        this.size = size;
        this.dense = isDense(size, band);
        this.band = dense ? size : band;
    }

    /** Whether a band this wide is better treated as full. */
    static boolean isDense(int size, int band) {
        return 6 * band >= size;
    }

    /** The entries. Those outside the band must be left zero. */
    public double[][] rows() {
        return rows;
    }

    int from(int row) {
        return Math.max(0, row - band);
    }

    int to(int row) {
        return Math.min(size, row + band + 1);
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], from(i), to(i + band), 0);
        }
    }

    /** Multiplies row i by factors[i], then adds diagonal[i] on the diagonal. */
    void scaleAndShift(double[] factors, double[] diagonal) {
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            double factor = factors[i];
            int to = to(i);
            for (int j = from(i); j < to; j++) {
                row[j] *= factor;
            }
            row[i] += diagonal[i];
        }
    }

    /** target -= this · columns. */
    void subtractProduct(double[][] columns, double[][] target) {
        int done = 0;
        for (; dense && done + Rows.PANEL <= size; done += Rows.PANEL) {
            Rows.subtractPanel(target, rows, columns, 0, size, done, 0);
        }
        for (int i = 0; i < size; i++) {
            for (int k = Math.max(done, from(i)); k < to(i); k++) {
                if (rows[i][k] != 0) {
                    Rows.add(target[i], -rows[i][k], columns[k]);
                }
            }
        }
    }

    /** Replaces the columns by this⁻¹ · columns, by elimination with partial pivoting. The matrix is used up. */
    public void solve(double[][] columns) {
        int blocked = dense ? size - size % Rows.PANEL : 0;
        for (int panel = 0; panel < blocked; panel += Rows.PANEL) {
            eliminatePanel(panel, columns);
        }
        for (int k = blocked; k < size; k++) {
            eliminate(k, columns);
        }
        for (int i = size - 1; i >= blocked; i--) {
            substitute(i, to(i + band), columns);
        }
        for (int i = 0; i < blocked; i++) {
            for (int k = blocked; k < size; k++) {
                Rows.add(columns[i], -rows[i][k], columns[k]);
            }
        }
        for (int panel = blocked - Rows.PANEL; panel >= 0; panel -= Rows.PANEL) {
            for (int i = panel + Rows.PANEL - 1; i >= panel; i--) {
                substitute(i, panel + Rows.PANEL, columns);
            }
            Rows.subtractPanel(columns, rows, columns, 0, panel, panel, 0);
        }
    }

    private void eliminate(int k, double[][] columns) {
        pivot(k, columns);
        for (int i = k + 1; i < to(k); i++) {
            if (rows[i][k] != 0) {
                double factor = -rows[i][k] / rows[k][k];
                rows[i][k] = 0;
                Rows.add(rows[i], factor, rows[k], k + 1, to(k + band));
                Rows.add(columns[i], factor, columns[k]);
            }
        }
    }

    private void eliminatePanel(int panel, double[][] columns) {
        int end = panel + Rows.PANEL;
        for (int k = panel; k < end; k++) {
            pivot(k, columns);
            double[] top = rows[k];
            double inverse = 1 / top[k];
            for (int i = k + 1; i < size; i++) {
                double[] row = rows[i];
                double factor = row[k] * inverse;
                row[k] = factor;
                for (int j = k + 1; j < end; j++) {
                    row[j] -= factor * top[j];
                }
            }
        }
        for (int i = panel + 1; i < end; i++) {
            for (int k = panel; k < i; k++) {
                Rows.add(rows[i], -rows[i][k], rows[k], end, size);
                Rows.add(columns[i], -rows[i][k], columns[k]);
            }
        }
        Rows.subtractPanel(rows, rows, rows, end, size, panel, end);
        Rows.subtractPanel(columns, rows, columns, end, size, panel, 0);
    }

    private void pivot(int k, double[][] columns) {
        int best = k;
        double largest = Math.abs(rows[k][k]);
        for (int i = k + 1; i < to(k); i++) {
            if (Math.abs(rows[i][k]) > largest) {
                best = i;
                largest = Math.abs(rows[i][k]);
            }
        }
        if (!(largest > 0)) {
            throw new SolveException("the Wigner equations of one cell are singular; change the number of cells");
        }
        if (best != k) {
            swap(rows, k, best);
            swap(columns, k, best);
        }
    }

    private void substitute(int i, int to, double[][] columns) {
        for (int k = i + 1; k < to; k++) {
            if (rows[i][k] != 0) {
                Rows.add(columns[i], -rows[i][k], columns[k]);
            }
        }
        Rows.set(columns[i], 1 / rows[i][i], columns[i]);
    }

    private static void swap(double[][] matrix, int i, int j) {
        double[] row = matrix[i];
        matrix[i] = matrix[j];
        matrix[j] = row;
    }
}
