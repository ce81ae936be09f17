package org.inflow.api.wave;

import org.osgi.annotation.versioning.ConsumerType;

/** Finds scattering states in one potential. Several threads call it at once, each with its own {@link Waves}. */
@ConsumerType
public interface WaveSolver {
    /**
     * Solves for the first {@code count} energies, which lie above the left lead's edge. Nothing comes in from the right;
     * where that lead is closed, the wave decays into it.
     */
    void solve(double[] energies, int count, Waves waves);
}
