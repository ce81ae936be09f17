package org.inflow.wigner.march;

import java.util.stream.IntStream;

/** Sorts modes by their direction of flight. */
final class Directions {
    private Directions() {}

    /** The modes that fly to the right, or to the left, slowest first. */
    static int[] modes(double[] velocities, boolean right) {
        int last = velocities.length - 1;
        return IntStream.rangeClosed(0, last)
                .map(i -> right ? i : last - i)
                .filter(mode -> (velocities[mode] > 0) == right)
                .toArray();
    }
}
