package org.inflow.boundary.inflow;

import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.plan.Plan;
import org.inflow.api.wigner.WignerBoundary;
import org.osgi.service.component.annotations.Component;

/** Frensley's condition: each contact emits its own distribution and absorbs all that arrives. */
@Component(service = Service.class)
public final class InflowBoundary implements WignerBoundary {
    @Override
    public Description description() {
        return Description.of("inflow", "Wigner: contacts emit their own distribution and absorb all that arrives");
    }

    @Override
    public Injection inject(End end, Plan plan) {
        return new Injection(end.supply(), List.of());
    }
}
