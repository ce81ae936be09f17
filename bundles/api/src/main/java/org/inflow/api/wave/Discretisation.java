package org.inflow.api.wave;

import org.osgi.annotation.versioning.ConsumerType;

/** A scheme on one mesh, ready for any potential. */
@ConsumerType
public interface Discretisation {
    /** The positions, in nm, at which the scheme needs the potential. */
    double[] samples();

    /** How many ghost nodes beyond each end the solver also fills: 0 or 1. */
    default int ghosts() {
        return 0;
    }

    /** The largest E - V, in eV, that the mesh can carry. */
    default double bandWidth() {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * The solver for one potential, in eV.
     *
     * @param potential at the {@link #samples}
     * @param leftEdge in the left lead
     * @param rightEdge in the right lead
     */
    WaveSolver solver(double[] potential, double leftEdge, double rightEdge);
}
