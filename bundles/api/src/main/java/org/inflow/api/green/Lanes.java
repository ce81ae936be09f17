package org.inflow.api.green;

/**
 * A complex number for each member of a batch. The arrays are the caller's own, and may be longer than the batch.
 *
 * @since 1.1
 */
public final class Lanes {
    private final double[] re;
    private final double[] im;

    /** Zeros, for a batch of up to {@code capacity} members. */
    public Lanes(int capacity) {
        re = new double[capacity];
        im = new double[capacity];
    }

    /** The real parts. */
    public double[] re() {
        return re;
    }

    /** The imaginary parts. */
    public double[] im() {
        return im;
    }
}
