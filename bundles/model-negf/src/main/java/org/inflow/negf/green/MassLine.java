package org.inflow.negf.green;

import org.inflow.negf.band.Medium;
import org.inflow.numerics.band.Dispersion;

/**
 * Masses for complex energies. The floor of a mass is not analytic, so each becomes the straight line through its value at
 * a Fermi level, with its slope reduced just enough to stay above the floor down to a foot.
 */
public record MassLine(double fermi, double foot) {
    /**
     * A mass that has less than this share of itself to spare lies deep in a barrier, and its slope is reduced further.
     * That keeps the line's zero, where the integrand has a pole, away from the contour.
     */
    private static final double DEEP = 0.6;

    /** The mass at the Fermi level. */
    public double value(Medium medium) {
        return medium.massAt(fermi);
    }

    public double slope(Medium medium) {
        Dispersion law = medium.dispersion();
        double spare = value(medium) - law.floor();
        return Math.min(law.slope(), spare * Math.min(1, spare / (DEEP * law.mass())) / (fermi - foot));
    }

    /** The line's value at E = 0. */
    public double intercept(Medium medium) {
        return value(medium) - slope(medium) * fermi;
    }
}
