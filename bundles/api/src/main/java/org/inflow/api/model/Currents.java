package org.inflow.api.model;

import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A device's current alone, at any bias, for fitting. It comes from one mesh, without refinement or an error estimate, so
 * it is quick and varies smoothly with the design. Several threads may call it at once.
 *
 * @since 1.1
 */
@ConsumerType
public interface Currents {
    /**
     * The solution at one bias.
     *
     * @param current in A/cm²; NaN if there is no solution that can be used
     * @param state what another solve can start from
     */
    record Sample(double current, Series state) {}

    /**
     * Solves at a bias in V, as a sweep would.
     *
     * @param state that of the bias before; empty to start from equilibrium
     */
    Sample follow(double bias, Series state);

    /**
     * Solves on the branch that a slightly different design is on. The current is NaN if that branch does not reach here.
     *
     * @param state that design's at the same bias; this plan is {@link #meshedAlike} by it
     */
    Sample beside(double bias, Series state);

    /** Another design's plan, set to use this mesh with each layer's cells stretched to its thickness there. */
    Plan meshedAlike(Plan other);
}
