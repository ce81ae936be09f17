package org.inflow.negf.band;

/**
 * The conduction band at one point: m(E) = mass·max(1 + α(E - edge), 0.1).
 *
 * @param edge band edge plus electrostatic energy, in eV
 */
public record Medium(double edge, double mass, double alpha) {
    /** The least fraction of its value at the band edge that a mass falls to. Kane's would vanish at the valence band. */
    public static final double FLOOR = 0.1;

    public double massAt(double energy) {
        return mass * Math.max(FLOOR, 1 + alpha * (energy - edge));
    }

    /** dm/dE above the floor. */
    public double slope() {
        return mass * alpha;
    }

    /** The t = ck² at which an electron of this energy has no kinetic energy left along the growth. */
    public double transverseLimit(double energy) {
        return massAt(energy) * (energy - edge);
    }

    /** The energy at which {@link #transverseLimit} is t. */
    public double threshold(double transverse) {
        double parabolic = transverse / mass;
        return edge + 2 * parabolic / (1 + Math.sqrt(1 + 4 * alpha * parabolic));
    }
}
