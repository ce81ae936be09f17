package org.inflow.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** When and how a recurrence over the mesh is scaled down, so that thick barriers do not overflow it. */
public final class Rescaling {
    /** The natural logarithm of the growth allowed between two rescalings; squares must still fit a double. */
    private static final double HEADROOM = 200;

    /** Growth in each cell beyond tunnelling: a superlattice's gaps grow waves too. */
    private static final double ALLOWANCE = 0.25;

    private Rescaling() {}

    /**
     * The steps after which to rescale.
     *
     * @param square (κh)² in each step, at the lowest energy
     */
    public static boolean[] schedule(int steps, IntToDoubleFunction square) {
        boolean[] due = new boolean[steps];
        double growth = 0;
        for (int step = 0; step < steps; step++) {
            growth += ALLOWANCE + Math.sqrt(Math.max(0, square.applyAsDouble(step)));
            due[step] = growth > HEADROOM;
            growth = due[step] ? 0 : growth;
        }
        return due;
    }

    /** Divides the rows, lane by lane, by their joint size, which is left in {@code divisor}. */
    public static void normalise(double[] divisor, int count, double[]... rows) {
        Arrays.fill(divisor, 0, count, Double.MIN_NORMAL);
        for (double[] row : rows) {
            for (int lane = 0; lane < count; lane++) {
                divisor[lane] += Math.abs(row[lane]);
            }
        }
        for (double[] row : rows) {
            for (int lane = 0; lane < count; lane++) {
                row[lane] /= divisor[lane];
            }
        }
    }
}
