package org.inflow.api.wave;

import org.osgi.annotation.versioning.ConsumerType;

/** Finds scattering states in one potential. Several threads call it at once, each with its own {@link Waves}. */
@ConsumerType
public interface WaveSolver {
    /**
     * Solves for the first {@code count} energies, in eV, and fills in the waves. Nothing comes in from the right;
     * where that lead is closed, the wave decays into it. Where the left lead is closed, only the rows are read.
     */
    void solve(double[] energies, int count, Waves waves);
}
