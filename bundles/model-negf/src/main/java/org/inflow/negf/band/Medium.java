package org.inflow.negf.band;

import org.inflow.api.device.Grade;
import org.inflow.numerics.band.Dispersion;

/**
 * The conduction band at one point. Energies are total ones.
 *
 * @param edge band edge plus electrostatic energy, in eV
 */
public record Medium(double edge, Dispersion dispersion) {
    /** So high a band edge that ψ vanishes at it. */
    public static final Medium WALL = new Medium(1e12, new Dispersion(1, 0));

    public double massAt(double energy) {
        return dispersion.massAt(energy - edge);
    }

    /** The t = ck² at which an electron of this energy has no kinetic energy left along the growth. */
    public double transverseLimit(double energy) {
        return dispersion.square(energy - edge);
    }

    /** The energy at which {@link #transverseLimit} is t. */
    public double threshold(double transverse) {
        return edge + dispersion.energy(transverse);
    }

    /** The largest k, or half the largest κ, from one energy up to another. A wave that decays has no nodes to resolve. */
    double fastest(Grade energies) {
        return Math.max(
                dispersion.waveNumber(Math.max(0, energies.right() - edge)),
                dispersion.fastestDecay(Math.max(0, edge - energies.left())) / 2);
    }

    /** κ at k = 0, in nm⁻¹; 0 in the band. */
    public double decay(double energy) {
        return dispersion.waveNumber(Math.min(0, energy - edge));
    }
}
