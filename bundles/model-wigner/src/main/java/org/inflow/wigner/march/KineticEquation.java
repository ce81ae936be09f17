package org.inflow.wigner.march;

/** The system v f′ = A(x) f on discrete velocities. Two threads use it at once. */
public interface KineticEquation {
    /** Rising, of both signs, and none zero. */
    double[] velocities();

    /** How far the entries of A lie from its diagonal at most. */
    int bandwidth();

    /** Writes A(x) into a matrix of zeros. */
    void couple(double x, double[][] matrix);
}
