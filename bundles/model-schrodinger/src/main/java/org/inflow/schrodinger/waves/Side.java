package org.inflow.schrodinger.waves;

import org.inflow.numerics.Vectors;

/** The contact that injects. A wave from the right is solved as one from the left in the mirrored device. */
public enum Side {
    LEFT,
    RIGHT;

    public Side other() {
        return this == LEFT ? RIGHT : LEFT;
    }

    /** Its number among the terminals of a narrow state. */
    public int terminal() {
        return this == LEFT ? 0 : 1;
    }

    /** Turns an array along the device into one along the wave's path, and back. */
    public double[] orient(double[] values) {
        return this == LEFT ? values : Vectors.reversed(values);
    }
}
