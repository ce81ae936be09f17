package org.inflow.schrodinger;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.device.sweep.MeshedModel;
import org.inflow.device.transport.DeviceKeys;
import org.inflow.device.transport.Transport;
import org.inflow.schrodinger.waves.WaveProblem;
import org.osgi.service.component.annotations.Component;

/** Ballistic transport by scattering states, with the electrostatics that the plan chooses. */
@Component(service = Service.class)
public final class Schrodinger implements MeshedModel {
    @Override
    public Description description() {
        return Description.of(
                "schrodinger",
                "Ballistic Schrödinger-Poisson transport with transparent boundaries",
                WaveProblem.WAVEFUNCTIONS,
                DeviceKeys.LDOS,
                DeviceKeys.MAX_WIDTH);
    }

    @Override
    public Transport transport(Plan plan, Run run) {
        return new BallisticTransport(WaveProblem.of(plan, run));
    }
}
