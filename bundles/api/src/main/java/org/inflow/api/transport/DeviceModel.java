package org.inflow.api.transport;

import java.util.List;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A model of layers between two contacts. It gives charge and current in a potential, and gets all else: a mesh that is
 * refined to the tolerance, Poisson's equation, continuation, the circuit, the analyses, {@code trace} and {@code fit}.
 *
 * @since 1.3
 */
@ConsumerType
public interface DeviceModel extends Model {
    /**
     * Chooses the services that the plan needs and checks that they fit, without solving.
     *
     * @throws org.inflow.api.InputException if the plan cannot work
     */
    TransportLaw transport(Plan plan, Run run);

    /** Poisson's equation reads the sheet charges, so a model that adds keys lists this one too. */
    @Override
    default List<Parameter<Double>> layerKeys() {
        return List.of(LayerProperties.SHEET_CHARGE, LayerProperties.X_VALLEY);
    }

    @Override
    default Calculation prepare(Plan plan, Run run) {
        DeviceSolver solver = run.catalog().all(DeviceSolver.class).stream()
                .findFirst()
                .orElseThrow(() -> plan.refuse(Keys.MODEL, label() + " needs the feature schrodinger or negf"));
        return run.use(solver).prepare(this, plan, run);
    }
}
