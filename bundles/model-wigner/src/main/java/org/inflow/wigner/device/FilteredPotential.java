package org.inflow.wigner.device;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A potential without the wave numbers that a momentum grid cannot hold. Sampling an abrupt step at y = mY/N would alias
 * them and make the coupling jump in x, which costs any scheme its order. The filter exp(-(q/Q)⁸) keeps the first seven
 * moments of each step, so slow electrons hardly notice it.
 */
final class FilteredPotential {
    /** Q over the largest momentum transfer, 2πN/Y. */
    private static final double CUTOFF = 0.65;

    private static final int SAMPLES_PER_STEP = 12;

    /** The kernel's reach, in samples. */
    private static final int REACH = 16 * SAMPLES_PER_STEP;

    private static final double[] KERNEL = kernel();
    private static final double GAUSS = Math.sqrt(3) / 6;

    private final double origin;
    private final double spacing;
    private final double[] values;

    /**
     * @param potential used from 0 to {@code length}, and continued as a constant
     * @param corners where it jumps or bends
     */
    FilteredPotential(DoubleUnaryOperator potential, double[] corners, double length, MomentumGrid grid) {
        // The samples are centred on the device, so a symmetric device stays symmetric.
        spacing = grid.step() / SAMPLES_PER_STEP;
        int count = (int) Math.ceil(length / spacing) + 2 * (REACH + 4);
        origin = (length - (count - 1) * spacing) / 2;
        double[] samples = average(x -> potential.applyAsDouble(Math.max(0, Math.min(length, x))), corners, count);
        values = new double[count];
        for (int i = 0; i < count; i++) {
            for (int k = -REACH; k <= REACH; k++) {
                values[i] += KERNEL[Math.abs(k)] * samples[Math.max(0, Math.min(count - 1, i + k))];
            }
        }
    }

    double at(double x) {
        double place = Math.max(1, Math.min(values.length - 3, (x - origin) / spacing));
        int node = (int) place;
        double sum = 0;
        for (int k = -1; k <= 2; k++) {
            sum += cubic(k, place - node) * values[node + k];
        }
        return sum;
    }

    /** Averages weighted by the cubic interpolation kernel, which place a step correctly between two samples. */
    private double[] average(DoubleUnaryOperator potential, double[] corners, int count) {
        double[] cuts = DoubleStream.concat(
                        IntStream.rangeClosed(-2, count + 1).asDoubleStream(),
                        Arrays.stream(corners).map(x -> (x - origin) / spacing))
                .filter(place -> place >= -2 && place <= count + 1)
                .sorted()
                .toArray();
        double[] samples = new double[count];
        for (int i = 1; i < cuts.length; i++) {
            double width = cuts[i] - cuts[i - 1];
            for (int side = -1; side <= 1; side += 2) {
                double place = cuts[i - 1] + width * (0.5 + side * GAUSS);
                double weighted = potential.applyAsDouble(origin + place * spacing) * width / 2;
                int node = (int) Math.floor(place);
                for (int k = Math.max(-1, -node); k <= 2 && node + k < count; k++) {
                    samples[node + k] += cubic(k, place - node) * weighted;
                }
            }
        }
        return samples;
    }

    /** The Lagrange weight of node k among -1..2, at t. */
    private static double cubic(int k, double t) {
        return switch (k) {
            case -1 -> -t * (t - 1) * (t - 2) / 6;
            case 0 -> (t + 1) * (t - 1) * (t - 2) / 2;
            case 1 -> -(t + 1) * t * (t - 2) / 2;
            default -> (t + 1) * t * (t - 1) / 6;
        };
    }

    private static double[] kernel() {
        int steps = 100;
        double[] kernel = new double[REACH + 1];
        for (int step = 0; step < steps; step++) {
            double relative = 1.7 * (step + 0.5) / steps;
            double passed = Math.exp(-Math.pow(relative, 8));
            for (int k = 0; k <= REACH; k++) {
                kernel[k] += passed * Math.cos(relative * CUTOFF * 2 * Math.PI * k / SAMPLES_PER_STEP);
            }
        }
        double sum = 2 * Arrays.stream(kernel).sum() - kernel[0];
        return Arrays.stream(kernel).map(value -> value / sum).toArray();
    }
}
