package org.inflow.negf.spectral;

/**
 * The emitter, the collector and the probes, and the order in which the values between them are stored. A_j(x) is the
 * spectral density of the electrons that terminal j sends.
 */
public record Terminals(int probes) {
    public static final int EMITTER = 0;
    public static final int COLLECTOR = 1;
    public static final int FIRST_PROBE = 2;

    public int count() {
        return FIRST_PROBE + probes;
    }

    /** How many values a state has. */
    public int values() {
        return admittances() + 4;
    }

    /** Where Re and Im of the emitter's admittance at a are, followed by those of the collector's at b. */
    public int admittances() {
        return count() * (count() + 3) / 2;
    }

    /** Where ∫ A_j dx over the active region is, in 1/eV. */
    public int stored(int terminal) {
        return terminal;
    }

    /** Where A_j at the start of the active region is, in 1/(eV nm). */
    public int returned(int terminal) {
        return count() + terminal;
    }

    /** Where the transmission between two different terminals is. */
    public int transmission(int one, int other) {
        int higher = Math.max(one, other);
        return 2 * count() + higher * (higher - 1) / 2 + Math.min(one, other);
    }
}
