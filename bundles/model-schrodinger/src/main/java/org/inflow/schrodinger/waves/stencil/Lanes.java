package org.inflow.schrodinger.waves.stencil;

import java.util.Arrays;

/** One complex number for each energy of a batch. */
final class Lanes {
    final double[] re;
    final double[] im;
    private final int count;

    Lanes(double[] re, double[] im, int count) {
        this.re = re;
        this.im = im;
        this.count = count;
    }

    void fill(double value) {
        Arrays.fill(re, 0, count, value);
        Arrays.fill(im, 0, count, 0);
    }

    void copy(Lanes other) {
        System.arraycopy(other.re, 0, re, 0, count);
        System.arraycopy(other.im, 0, im, 0, count);
    }

    /** Adds a·b. */
    void addProduct(Lanes a, Lanes b) {
        addProduct(re, im, a.re, a.im, b.re, b.im, count);
    }

    private static void addProduct(
            double[] re, double[] im, double[] aRe, double[] aIm, double[] bRe, double[] bIm, int count) {
        for (int lane = 0; lane < count; lane++) {
            double productRe = aRe[lane] * bRe[lane] - aIm[lane] * bIm[lane];
            double productIm = aRe[lane] * bIm[lane] + aIm[lane] * bRe[lane];
            re[lane] += productRe;
            im[lane] += productIm;
        }
    }

    void multiply(Lanes by) {
        for (int lane = 0; lane < count; lane++) {
            double productRe = re[lane] * by.re[lane] - im[lane] * by.im[lane];
            im[lane] = re[lane] * by.im[lane] + im[lane] * by.re[lane];
            re[lane] = productRe;
        }
    }

    /** Becomes numerator/this. */
    void invert(double numerator) {
        for (int lane = 0; lane < count; lane++) {
            double factor = numerator / (re[lane] * re[lane] + im[lane] * im[lane]);
            re[lane] *= factor;
            im[lane] *= -factor;
        }
    }
}
