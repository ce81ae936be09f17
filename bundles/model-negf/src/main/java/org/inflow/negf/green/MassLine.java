package org.inflow.negf.green;

import org.inflow.negf.band.Medium;

/**
 * Masses for complex energies. The floor of a mass is not analytic, so each becomes the straight line through its value at
 * a Fermi level, with its slope reduced just enough to stay above the floor down to a foot.
 */
public record MassLine(double fermi, double foot) {
    /** The mass at the Fermi level. */
    public double value(Medium medium) {
        return medium.massAt(fermi);
    }

    public double slope(Medium medium) {
        return Math.min(medium.slope(), (value(medium) - Medium.FLOOR * medium.mass()) / (fermi - foot));
    }

    /** The line's value at E = 0. */
    public double intercept(Medium medium) {
        return value(medium) - slope(medium) * fermi;
    }
}
