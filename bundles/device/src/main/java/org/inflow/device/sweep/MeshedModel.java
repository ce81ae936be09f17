package org.inflow.device.sweep;

import org.inflow.api.model.Calculation;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.DeviceModel;
import org.inflow.device.transport.Transport;

/** A model that chooses its own meshes and accuracies, as the built-in ones do. */
public interface MeshedModel extends DeviceModel {
    @Override
    Transport transport(Plan plan, Run run);

    @Override
    default Calculation prepare(Plan plan, Run run) {
        return new SelfConsistentSolver().prepare(this, plan, run);
    }
}
