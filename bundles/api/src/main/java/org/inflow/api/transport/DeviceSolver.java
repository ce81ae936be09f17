package org.inflow.api.transport;

import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Sweeps the bias of a {@link DeviceModel}. Inflow provides it.
 *
 * @since 1.3
 */
@ProviderType
public interface DeviceSolver extends Service {
    @Override
    default Kind kind() {
        return Kind.SOLVER;
    }

    /** As {@link org.inflow.api.model.Model#prepare}. */
    Calculation prepare(DeviceModel model, Plan plan, Run run);
}
