package org.inflow.conduction.metal;

import java.util.List;
import java.util.Optional;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.green.GreenScheme;
import org.inflow.api.green.Reservoir;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Table;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Conduction;
import org.inflow.api.transport.Current;
import org.inflow.api.transport.CurrentLaw;
import org.inflow.api.transport.End;
import org.inflow.api.transport.Setup;
import org.osgi.service.component.annotations.Component;

/** Thermionic and field emission between a doped contact and a metal, from the transmission of the solved band. */
@Component(service = Service.class)
public final class MetalConduction implements Conduction {
    @Override
    public Description description() {
        return Description.of("metal", "Emission over and through the barrier between a contact and a metal");
    }

    @Override
    public Optional<String> objection(Setup setup) {
        if (!setup.hasMetal() || (setup.first() != End.CONTACT && setup.last() != End.CONTACT)) {
            return Optional.of("it needs a metal at one end and a doped contact at the other");
        }
        return Optional.of("wells lie between the contact and the metal").filter(cause -> setup.wells() > 0);
    }

    @Override
    public CurrentLaw prepare(Setup setup) {
        Plan plan = setup.plan();
        Run run = setup.run();
        // Only a channel before a barrier needs electrons that relax.
        Methods methods = new Methods(
                run.choose(GreenScheme.class, plan, Keys.SCHEME),
                Barrier.hasChannel(setup)
                        ? Optional.of(run.choose(Reservoir.class, plan, Keys.BOUNDARY))
                        : Optional.empty(),
                run.choose(Quadrature.class, plan, Keys.QUADRATURE));
        return new CurrentLaw() {
            @Override
            public Current current(BandDiagram bands) {
                return new Emission(bands, methods).current();
            }

            @Override
            public List<String> tables() {
                return List.of("transmission");
            }

            @Override
            public List<Table> rows(BandDiagram bands) {
                return List.of(new Emission(bands, methods).transmission());
            }
        };
    }
}
