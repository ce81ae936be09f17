package org.inflow.device.sweep;

import java.util.function.BiConsumer;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.DeviceModel;
import org.inflow.api.transport.DeviceSolver;
import org.inflow.device.transport.LawTransport;
import org.inflow.device.transport.Transport;
import org.osgi.service.component.annotations.Component;

/** Gives any device model its sweep. */
@Component(service = Service.class)
public final class SelfConsistentSolver implements DeviceSolver {
    @Override
    public Description description() {
        return Description.of("device", "Meshes, Poisson's equation and continuation for a plugin's model");
    }

    @Override
    public Calculation prepare(DeviceModel model, Plan plan, Run run) {
        Transport transport = transport(model, plan, run);
        return transport.parts().isEmpty()
                ? new SweepCalculation<>(new WholeStack(new MeshSolver(transport)))
                : new SweepCalculation<>(new PartsInSeries(transport));
    }

    /** Refuses a plan with a key that the model would have to ignore, and that changes what is solved. */
    static Transport transport(DeviceModel model, Plan plan, Run run) {
        BiConsumer<Parameter<?>, String> requireOwn = (key, what) -> {
            if (plan.has(key)
                    && !(model instanceof MeshedModel
                            && model.description().parameters().contains(key))) {
                throw plan.refuse(key, "the model " + model.name() + " has no " + what + ". Set model = \"negf\"");
            }
        };
        requireOwn.accept(Keys.METAL_BARRIER, "metals");
        requireOwn.accept(Keys.SUBBANDS, "subbands");
        return model instanceof MeshedModel meshed
                ? meshed.transport(plan, run)
                : new LawTransport(model.label(), model.transport(plan, run), model.withDefaults(plan), run);
    }
}
