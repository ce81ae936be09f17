package org.inflow.wigner.device;

import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.wigner.march.Distribution;

/**
 * Scattering at the rate 1/τ towards n(x)·φ(x, k), where φ is the shape of the device's own equilibrium, Σ φ = 1. It
 * conserves charge and leaves the equilibrium as it is; a classical shape would heat the electrons in the barriers.
 */
record Relaxation(double time, Distribution equilibrium) {
    /** Adds the collision operator at x, in eV. */
    void addTo(double x, double[][] matrix) {
        double[] f = equilibrium.at(x);
        double density = Distribution.sum(f);
        if (!(density > 0)) {
            throw new SolveException(
                    "scattering needs a positive equilibrium density, but the Wigner model does not resolve" + " it at "
                            + Numbers.brief(x) + " nm; raise wigner.points, or remove wigner.relaxation_time");
        }
        double rate = Constants.HBAR / time;
        for (int i = 0; i < f.length; i++) {
            // The even part alone, so that scattering leaves no current behind.
            double gain = rate * (f[i] + f[f.length - 1 - i]) / (2 * density);
            double[] row = matrix[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += gain;
            }
            row[i] -= rate;
        }
    }
}
