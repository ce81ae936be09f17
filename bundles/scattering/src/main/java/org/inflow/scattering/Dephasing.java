package org.inflow.scattering;

import java.util.List;
import java.util.Optional;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.scattering.Channel;
import org.inflow.api.scattering.Level;
import org.inflow.api.scattering.Scattering;
import org.osgi.service.component.annotations.Component;

/** Scattering at a rate that the deck gives. */
@Component(service = Service.class)
public final class Dephasing implements Scattering {
    private static final Parameter<Double> TIME = Parameter.quantity(
                    "dephasing.time", Dimension.TIME, "The time between two collisions in a well")
            .within(1, 1e15);

    private final double width;

    public Dephasing() {
        this(0);
    }

    private Dephasing(double width) {
        this.width = width;
    }

    @Override
    public Description description() {
        return Description.of("dephasing", "A constant rate in each well", TIME);
    }

    @Override
    public Optional<String> objection(Plan plan, List<Integer> layers) {
        return plan.has(TIME) ? Optional.empty() : Optional.of("it needs " + TIME + ", such as \"200 fs\"");
    }

    @Override
    public Service configured(Plan plan) {
        return new Dephasing(Constants.HBAR / plan.get(TIME));
    }

    @Override
    public Channel into(Level level) {
        return new Channel.Even((energy, waveNumber) -> width);
    }
}
