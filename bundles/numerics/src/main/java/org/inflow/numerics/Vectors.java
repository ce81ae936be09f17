package org.inflow.numerics;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    /** a + factor·b, in a new array. */
    public static double[] add(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    public static double[] scaled(double factor, double[] a) {
        return add(new double[a.length], factor, a);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The largest magnitude; NaN if any element is. */
    public static double largest(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public static double distance(double[] a, double[] b) {
        return largest(add(a, -1, b));
    }

    public static double[] reversed(double[] a) {
        double[] flipped = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            flipped[i] = a[a.length - 1 - i];
        }
        return flipped;
    }
}
