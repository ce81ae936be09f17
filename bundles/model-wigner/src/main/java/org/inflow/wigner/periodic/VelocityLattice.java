package org.inflow.wigner.periodic;

import java.util.stream.IntStream;
import org.inflow.wigner.march.KineticEquation;

/**
 * The velocities (i + shift)κ, i = -M..M, which a periodic potential couples only among themselves: (2.6) of Li, Lu and
 * Sun.
 */
record VelocityLattice(FourierPotential potential, int modes, double shift) implements KineticEquation {
    @Override
    public double[] velocities() {
        return IntStream.rangeClosed(-modes, modes)
                .mapToDouble(i -> (i + shift) * potential.kappa())
                .toArray();
    }

    @Override
    public int bandwidth() {
        return Math.min(potential.harmonics(), 2 * modes);
    }

    @Override
    public void couple(double x, double[][] matrix) {
        for (int n = 1; n <= bandwidth(); n++) {
            double strength = potential.coupling(n, x);
            for (int i = n; i < matrix.length; i++) {
                matrix[i][i - n] = strength;
                matrix[i - n][i] = -strength;
            }
        }
    }
}
