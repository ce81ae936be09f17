package org.inflow.wigner.march;

import java.util.Arrays;

/** The system v f′ = A(x) f on discrete velocities. Two threads use it at once. */
public interface KineticEquation {
    /** Rising, of both signs, and none zero. */
    double[] velocities();

    /** How far the entries of A lie from its diagonal at most. */
    int bandwidth();

    /** Writes A(x) into a matrix of zeros. */
    void couple(double x, double[][] matrix);

    /** Multiplies by A. It belongs to one thread. */
    @FunctionalInterface
    interface Product {
        /** A(x) · columns, valid until the next call. */
        double[][] of(double x, double[][] columns);
    }

    /** A product for this many columns. An equation overrides it if its matrix has a structure to use. */
    default Product product(int count) {
        int modes = velocities().length;
        Block matrix = new Block(modes, bandwidth());
        double[][] product = new double[modes][count];
        return (x, columns) -> {
            matrix.clear();
            couple(x, matrix.rows());
            Arrays.stream(product).forEach(row -> Arrays.fill(row, 0));
            matrix.subtractProduct(columns, product);
            Arrays.stream(product).forEach(row -> Rows.set(row, -1, row));
            return product;
        };
    }
}
