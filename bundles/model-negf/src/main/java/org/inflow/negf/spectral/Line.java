package org.inflow.negf.spectral;

import org.inflow.negf.band.Medium;

/**
 * A stretch of states along which one of energy and t = ck² stays fixed. Its parameter s is an energy, and the kinetic
 * energy along the growth rises with it.
 *
 * @param mass 0 for a fixed t, where s = E; else E is fixed, and t = -mass·s
 */
public record Line(double fixed, double mass, double from, double to) {
    public static Line atTransverse(double transverse, double from, double to) {
        return new Line(transverse, 0, from, to);
    }

    /** From a largest t down to 0. */
    public static Line atEnergy(double energy, double mass, double largest) {
        return new Line(energy, mass, -largest / mass, 0);
    }

    public double energy(double s) {
        return mass == 0 ? s : fixed;
    }

    public double transverse(double s) {
        return mass == 0 ? fixed : Math.max(0, -mass * s);
    }

    /** The s above which a medium carries waves. */
    public double threshold(Medium medium) {
        return mass == 0 ? medium.threshold(fixed) : -medium.transverseLimit(fixed) / mass;
    }
}
