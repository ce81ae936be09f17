package org.inflow.wigner.periodic;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.osgi.service.component.annotations.Component;

/** The dimensionless Wigner equation in a periodic potential, after Li, Lu and Sun. */
@Component(service = Service.class)
public final class PeriodicModel implements Model {
    public static final String NAME = "wigner-periodic";

    @Override
    public Description description() {
        return Description.of(
                NAME, "Stationary Wigner equation in a periodic potential, dimensionless", PeriodicKeys.all());
    }

    @Override
    public Calculation prepare(Plan plan, Run run) {
        return new PeriodicCalculation(plan, run);
    }
}
