package org.inflow.schrodinger;

import org.inflow.numerics.Vectors;

/** The contact that injects. A wave from the right is solved as one from the left in the mirrored device. */
enum Side {
    LEFT,
    RIGHT;

    Side other() {
        return this == LEFT ? RIGHT : LEFT;
    }

    /** Turns an array along the device into one along the wave's path, and back. */
    double[] orient(double[] values) {
        return this == LEFT ? values : Vectors.reversed(values);
    }
}
