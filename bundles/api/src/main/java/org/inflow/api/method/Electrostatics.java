package org.inflow.api.method;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The coupled problem at one bias. It keeps the best iterate and judges convergence, so an iteration only proposes
 * potentials.
 */
@ProviderType
public interface Electrostatics {
    /** How the density n is expected to follow a change dV of the potential. */
    enum Screening {
        /** As n·exp(-dV/kT), with kT no less than 20 meV: Gummel's predictor. */
        BOLTZMANN,
        /** As a Fermi gas of the local density, which is much closer in degenerate layers. */
        FERMI
    }

    /**
     * Computes the density in a potential and solves Poisson's equation with it, the density following the change as
     * {@code screening} says. The solution is the fixed point of this map.
     *
     * @param potential the electrostatic energy at the nodes, in eV
     * @return the improved potential, in a new array
     */
    double[] improve(double[] potential, Screening screening);

    /**
     * Whether the solution wanted is the one next to the guess, as when a branch is being followed. If not, the branch has
     * ended or there is none yet, and any stable solution will do.
     */
    boolean isLocal();

    /** Whether to stop: the last {@link #improve} changed next to nothing, or the iterations are spent. */
    boolean finished();
}
