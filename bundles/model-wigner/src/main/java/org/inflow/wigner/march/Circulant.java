package org.inflow.wigner.march;

import java.util.ArrayList;
import java.util.List;

/**
 * Multiplies many columns by a circulant matrix, through the fast Hartley transform of Bracewell. Each butterfly combines
 * whole rows, so the columns are the vector lanes; a library transform would take them one at a time.
 */
public final class Circulant {
    /** One pass: output row i is Σ weights[i][t] · (input row sources[i][t]). */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Pass(int[][] sources, double[][] weights) {}

    private final int size;
    private final List<Pass> passes = new ArrayList<>();
    private final double[][][] buffers;
    private final double[][] picked = new double[Rows.PANEL][];
    private int turn;

    public Circulant(int size, int columns) {
        this.size = size;
        buffers = new double[2][size][columns];
        for (int done = 1; done < size; ) {
            int radix = radix(size / done);
            passes.add(pass(done, radix));
            done *= radix;
        }
    }

    /** The smallest size from {@code least} up that is a multiple of 8 with no prime factor above 5. */
    public static int quickSize(int least) {
        int size = (least + 7) / 8 * 8;
        while (largestFactor(size) > 5) {
            size += 8;
        }
        return size;
    }

    /**
     * The product, valid until the next call. The matrix c[i - j] is given by its transforms.
     *
     * @param even Σ c[d] cos(2πmd/N) for each m
     * @param odd Σ c[d] sin(2πmd/N)
     */
    public double[][] times(double[] even, double[] odd, double[][] columns) {
        double[][] spectrum = transform(columns);
        double[][] product = nextBuffer();
        for (int m = 0; m < size; m++) {
            Rows.set(product[m], even[m] / size, spectrum[m]);
            Rows.add(product[m], odd[m] / size, spectrum[(size - m) % size]);
        }
        return transform(product);
    }

    private double[][] transform(double[][] rows) {
        double[][] input = rows;
        for (Pass pass : passes) {
            double[][] output = nextBuffer();
            for (int i = 0; i < size; i++) {
                int[] sources = pass.sources()[i];
                for (int term = 0; term < sources.length; term += Rows.PANEL) {
                    for (int k = 0; k < Rows.PANEL; k++) {
                        picked[k] = input[sources[term + k]];
                    }
                    Rows.combine(output[i], term > 0, pass.weights()[i], term, picked);
                }
            }
            input = output;
        }
        return input;
    }

    private double[][] nextBuffer() {
        turn = 1 - turn;
        return buffers[turn];
    }

    /** Merges transforms of length {@code done}, stored one after another, into ones {@code radix} times as long. */
    private Pass pass(int done, int radix) {
        int length = done * radix;
        int groups = size / length;
        int terms = (2 * radix - 1 + Rows.PANEL - 1) / Rows.PANEL * Rows.PANEL;
        int[][] sources = new int[size][terms];
        double[][] weights = new double[size][terms];
        for (int i = 0; i < size; i++) {
            int k = i % length;
            for (int r = 0; r < radix; r++) {
                int part = (i / length + r * groups) * done;
                double angle = 2 * Math.PI * (r * k % length) / length;
                sources[i][2 * r] = part + k % done;
                weights[i][2 * r] = Math.cos(angle);
                sources[i][2 * r + 1] = part + (length - k) % done;
                weights[i][2 * r + 1] = Math.sin(angle);
            }
        }
        return new Pass(sources, weights);
    }

    private static int radix(int rest) {
        return rest % 4 == 0 ? 4 : largestFactor(rest);
    }

    private static int largestFactor(int number) {
        int rest = number;
        for (int factor = 2; factor * factor <= rest; factor++) {
            while (rest % factor == 0 && rest > factor) {
                rest /= factor;
            }
        }
        return rest;
    }
}
