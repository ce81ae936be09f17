package org.inflow.wigner.device;

import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.numerics.Vectors;
import org.inflow.wigner.march.Distribution;
import org.inflow.wigner.march.Rows;

/**
 * Scattering at the rate 1/τ towards n(x)·φ(x, k), where φ is the shape of the device's own equilibrium, Σ φ = 1. It
 * conserves charge and leaves the equilibrium as it is; a classical shape would heat the electrons in the barriers.
 */
record Relaxation(double time, Distribution equilibrium) {
    /** Adds the collision operator at x, in eV. */
    void addTo(double x, double[][] matrix) {
        double[] gains = gains(x);
        for (int i = 0; i < gains.length; i++) {
            double[] row = matrix[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += gains[i];
            }
            row[i] -= rate();
        }
    }

    /** Adds the collision operator at x, times some columns, to a product. */
    void addProduct(double x, double[][] columns, double[][] product) {
        double[] gains = gains(x);
        double[] densities = new double[columns[0].length];
        for (int i = 0; i < gains.length; i++) {
            Rows.add(densities, 1, columns[i]);
        }
        for (int i = 0; i < gains.length; i++) {
            Rows.add(product[i], gains[i], densities);
            Rows.add(product[i], -rate(), columns[i]);
        }
    }

    private double rate() {
        return Constants.HBAR / time;
    }

    /** φ times the rate; nothing in the leads, which are ballistic. */
    private double[] gains(double x) {
        if (x < 0 || x > equilibrium.mesh().length()) {
            return new double[0];
        }
        double[] f = equilibrium.at(x);
        double density = Distribution.sum(f);
        if (!(density > 0)) {
            throw new SolveException(
                    "scattering needs a positive equilibrium density, but the Wigner model does not resolve" + " it at "
                            + Numbers.brief(x) + " nm; raise wigner.points, or remove wigner.relaxation_time");
        }
        // The even part alone, so that scattering leaves no current behind.
        return Vectors.scaled(rate() / (2 * density), Vectors.add(f, 1, Vectors.reversed(f)));
    }
}
