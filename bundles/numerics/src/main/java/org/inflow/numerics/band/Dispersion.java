package org.inflow.numerics.band;

import static org.inflow.numerics.Fused.fma;

import org.inflow.api.Constants;

/**
 * Kane's law of the conduction band, ck² = m(ε)·ε with m(ε) = mass·max(1 + αε, 0.1) and c = ħ²/2m₀. Energies ε count from
 * the band edge, in eV, and masses are in free-electron masses.
 *
 * @param alpha the non-parabolicity in 1/eV
 */
public record Dispersion(double mass, double alpha) {
    /** The least fraction of its value at the band edge that a mass falls to. Kane's would vanish at the valence band. */
    public static final double FLOOR = 0.1;

    /** dm/dε falls to 0 at the floor over this range of 1 + αε. A jump there would stall the iteration. */
    private static final double RAMP = 0.01;

    public double massAt(double energy) {
        return mass * Math.max(FLOOR, 1 + alpha * energy);
    }

    /** dm/dε above the floor. */
    public double slope() {
        return mass * alpha;
    }

    /** The least mass. */
    public double floor() {
        return FLOOR * mass;
    }

    /** ck², which is negative in the gap. */
    public double square(double energy) {
        return massAt(energy) * energy;
    }

    /** The energy in the band at which ck² has a value that is not negative. */
    public double energy(double square) {
        double parabolic = square / mass;
        return 2 * parabolic / (1 + Math.sqrt(1 + 4 * alpha * parabolic));
    }

    /** k in the band, or the decay constant κ in the gap, in nm⁻¹. */
    public double waveNumber(double energy) {
        return Math.sqrt(Math.abs(square(energy)) / Constants.KINETIC);
    }

    /** The largest κ down to a depth in the gap. It has a maximum at 1/2α. */
    public double fastestDecay(double depth) {
        return waveNumber(-Math.min(depth, 0.5 / alpha));
    }

    /** d(ck²)/dε, the mass that sets the density of states. */
    public double statesMass(double energy) {
        return massAt(energy) + slope() * energy;
    }

    /** The group velocity in the band, in nm/fs. */
    public double velocity(double energy) {
        return 2 * Constants.KINETIC * waveNumber(energy) / (Constants.HBAR * statesMass(energy));
    }

    /**
     * The factor 1 + (dm/dε)(c|Y|² + t/m²) that adds its valence part to a state's |ψ|². It is static and free of
     * branches, so that a loop over it vectorises.
     *
     * @param transverse t = ck² in the plane
     * @param admittance |Y|², with Y = ψ'/(mψ)
     */
    public static double valence(double mass, double alpha, double energy, double transverse, double admittance) {
        double spare = fma(alpha, energy, 1 - FLOOR);
        double m = mass * fma(0.5, spare + Math.abs(spare), FLOOR);
        double on = fma(0.5 / RAMP, Math.abs(spare + RAMP / 2) - Math.abs(spare - RAMP / 2), 0.5);
        return fma(mass * alpha * on, fma(Constants.KINETIC, admittance, transverse / (m * m)), 1);
    }

    /** {@link #massAt} without a branch: adding its size to half of the way from the floor clamps that at 0. */
    public static double massAt(double mass, double alpha, double energy) {
        double half = fma(mass * alpha / 2, energy, (1 - FLOOR) * mass / 2);
        return FLOOR * mass + (half + Math.abs(half));
    }
}
