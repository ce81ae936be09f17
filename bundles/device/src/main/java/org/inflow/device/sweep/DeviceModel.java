package org.inflow.device.sweep;

import java.util.List;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.device.transport.Transport;

/** A model of a layered device. It supplies its transport, and gets the sweep, its error estimates and trace. */
public interface DeviceModel extends Model {
    /** Chooses the services that the plan needs and checks that they fit, without solving. */
    Transport transport(Plan plan, Run run);

    @Override
    default List<Parameter<Double>> layerKeys() {
        return List.of(LayerProperties.SHEET_CHARGE, LayerProperties.X_VALLEY);
    }

    /** The transport, unless the plan has a key that the model would have to ignore and that changes what is solved. */
    default Transport checked(Plan plan, Run run) {
        requireOwn(plan, Keys.METAL_BARRIER, "metals");
        requireOwn(plan, Keys.SUBBANDS, "subbands");
        return transport(plan, run);
    }

    private void requireOwn(Plan plan, Parameter<?> key, String what) {
        if (plan.has(key) && !description().parameters().contains(key)) {
            throw plan.refuse(key, "the model " + name() + " has no " + what + ". Set model = \"negf\"");
        }
    }

    @Override
    default Calculation prepare(Plan plan, Run run) {
        Transport transport = checked(plan, run);
        return transport.parts().isEmpty()
                ? new BiasSweep<>(new WholeStack(new DeviceSolver(transport)))
                : new BiasSweep<>(new PartsInSeries(transport));
    }
}
