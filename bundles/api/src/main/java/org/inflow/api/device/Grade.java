package org.inflow.api.device;

/**
 * A property that runs linearly from a layer's left face to its right one.
 *
 * @param left the value at the left face, in the property's unit
 * @param right the value at the right face
 */
public record Grade(double left, double right) {
    /** The same value throughout. */
    public static Grade flat(double value) {
        return new Grade(value, value);
    }

    /** Whether both faces have the same value. */
    public boolean isFlat() {
        return left == right;
    }

    /** The value a fraction of the way through, from 0 at the left face to 1 at the right. */
    public double at(double fraction) {
        return fraction == 1 ? right : left + (right - left) * fraction;
    }
}
