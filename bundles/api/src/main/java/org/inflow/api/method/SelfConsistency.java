package org.inflow.api.method;

import org.inflow.api.plan.Plan;
import org.osgi.annotation.versioning.ConsumerType;

/** An iteration that makes potential and density agree. */
@ConsumerType
public interface SelfConsistency extends Poisson {
    /**
     * Iterates from the guess until {@link Electrostatics#finished} says so.
     *
     * @param guess the electrostatic energy at the nodes, in eV; the method may overwrite it
     */
    void iterate(Electrostatics problem, double[] guess, Plan plan);
}
