package org.inflow.conduction.metal;

import org.inflow.numerics.band.Dispersion;

/**
 * The conduction band at one point.
 *
 * @param edge band edge plus electrostatic energy, in eV
 * @param bare the band edge alone
 */
record Medium(double edge, double bare, Dispersion dispersion) {
    /** The least energy of a wave with t = ck² in the plane. */
    double threshold(double transverse) {
        return edge + dispersion.energy(transverse);
    }

    /** κ at k = 0, in nm⁻¹; 0 in the band. */
    double decay(double energy) {
        return dispersion.waveNumber(Math.min(0, energy - edge));
    }
}
