package org.inflow.api.method;

import org.inflow.api.device.Profile;
import org.inflow.api.plan.Plan;
import org.osgi.annotation.versioning.ConsumerType;

/** An electrostatic energy that does not depend on the electrons. */
@ConsumerType
public interface PrescribedPotential extends Poisson {
    /**
     * The energy in eV that is added to the band edge, against x in nm.
     *
     * @param bias in V; a positive one lowers the right contact's energies
     * @throws org.inflow.api.InputException if the plan lacks what is needed
     */
    Profile potential(Plan plan, double bias);
}
