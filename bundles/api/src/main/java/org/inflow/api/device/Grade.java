package org.inflow.api.device;

/** A property that runs linearly from a layer's left face to its right one. */
public record Grade(double left, double right) {
    public static Grade flat(double value) {
        return new Grade(value, value);
    }

    public boolean isFlat() {
        return left == right;
    }

    /** The value a fraction of the way through. */
    public double at(double fraction) {
        return fraction == 1 ? right : left + (right - left) * fraction;
    }
}
