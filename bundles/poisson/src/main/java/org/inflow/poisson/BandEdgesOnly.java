package org.inflow.poisson;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.device.Profile;
import org.inflow.api.method.PrescribedPotential;
import org.inflow.api.plan.Plan;
import org.osgi.service.component.annotations.Component;

/** No electrostatics. The bias moves the right Fermi level and nothing else. */
@Component(service = Service.class)
public final class BandEdgesOnly implements PrescribedPotential {
    @Override
    public Description description() {
        return Description.of("none", "Band edges only, with no electrostatic energy");
    }

    @Override
    public Profile potential(Plan plan, double bias) {
        return Profile.constant(0);
    }
}
