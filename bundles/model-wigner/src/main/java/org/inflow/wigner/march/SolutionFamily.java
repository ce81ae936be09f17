package org.inflow.wigner.march;

import java.util.Arrays;

/**
 * The values of f at the last few nodes of a march, each an affine function of the same coordinates. A row holds one
 * value's coefficients, and its constant last. With no coordinates, the family is a single solution.
 */
final class SolutionFamily {
    private final int[] entering;
    private final int[] leaving;

    /** [nodes back][mode][column], as a {@link Stepper} takes it. */
    private final double[][][] rows;

    /**
     * A family in which every value is 0.
     *
     * @param entering the modes that enter at the end where the march starts, and so fly with it
     * @param leaving the modes that fly against the march
     */
    SolutionFamily(int depth, int[] entering, int[] leaving, int coordinates) {
        this.entering = entering;
        this.leaving = leaving;
        rows = new double[depth][entering.length + leaving.length][coordinates + 1];
    }

    void advance(Stepper stepper, int node) {
        stepper.advance(node, rows);
    }

    /** A copy of the rows of all modes at one node; 0 is the newest. */
    double[][] copyOfNode(int nodesBack) {
        return Rows.copy(rows[nodesBack]);
    }

    /** The rows of the entering modes, newest node first. They are not copies: writing to them changes the family. */
    double[][] enteringRows() {
        return rowsOf(entering);
    }

    /** As {@link #enteringRows}, for the leaving modes. */
    double[][] leavingRows() {
        return rowsOf(leaving);
    }

    private double[][] rowsOf(int[] modes) {
        double[][] picked = new double[rows.length * modes.length][];
        Arrays.setAll(picked, i -> rows[i / modes.length][modes[i % modes.length]]);
        return picked;
    }

    /** Adds the newest node's leaving rows, times {@code sign}, to those of each older node. */
    void addNewestToOlder(double sign) {
        for (int nodesBack = 1; nodesBack < rows.length; nodesBack++) {
            for (int mode : leaving) {
                Rows.add(rows[nodesBack][mode], sign, rows[0][mode]);
            }
        }
    }

    /** Whether a unit change of some coordinate changes the newest leaving modes by more than a factor, in the 2-norm. */
    boolean amplifiesMoreThan(double factor) {
        double[] squares = new double[rows[0][0].length];
        for (int mode : leaving) {
            Rows.addSquares(squares, rows[0][mode]);
        }
        for (int coordinate = 0; coordinate < squares.length - 1; coordinate++) {
            if (squares[coordinate] > factor * factor) {
                return true;
            }
        }
        return false;
    }

    /** The constant of each mode at the newest node: its value, if the family is a single solution. */
    double[] newestConstants() {
        double[] values = new double[rows[0].length];
        Arrays.setAll(values, mode -> rows[0][mode][rows[0][mode].length - 1]);
        return values;
    }
}
