package org.inflow.api;

/** CODATA 2022 values in the internal units: nm, eV, fs, K, and masses in free-electron masses. */
public final class Constants {
    /** The elementary charge in coulombs. */
    public static final double CHARGE = 1.602176634e-19;

    /** ħ in eV fs. */
    public static final double HBAR = 6.62607015e-34 / (2 * Math.PI) / CHARGE * 1e15;

    /** ħ²/2m₀ in eV nm². */
    public static final double KINETIC = HBAR * HBAR * CHARGE * 1e-12 / (2 * 9.1093837139e-31);

    /** Boltzmann's constant in eV/K. */
    public static final double BOLTZMANN = 1.380649e-23 / CHARGE;

    /** q²/ε₀ in eV nm. */
    public static final double COULOMB = CHARGE / 8.8541878188e-12 * 1e9;

    /** One nm⁻³ in cm⁻³. */
    public static final double PER_CM3 = 1e21;

    /** One electron per nm² and fs, in A/cm². */
    public static final double AMPERE_PER_CM2 = CHARGE * 1e29;

    private Constants() {}

    /**
     * One nm⁻² in cm⁻².
     *
     * @since 1.3
     */
    public static final double PER_CM2 = 1e14;
}
