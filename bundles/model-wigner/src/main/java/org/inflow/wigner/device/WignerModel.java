package org.inflow.wigner.device;

import java.util.List;
import java.util.Optional;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.sweep.MeshedModel;
import org.inflow.device.transport.Transport;
import org.inflow.wigner.Methods;
import org.osgi.service.component.annotations.Component;

/** The stationary Wigner equation of a layered device with one effective mass. */
@Component(service = Service.class)
public final class WignerModel implements MeshedModel {
    public static final String NAME = "wigner";

    @Override
    public Description description() {
        return Description.of(
                NAME, "Stationary Wigner equation of a layered device, with optional scattering", WignerKeys.all());
    }

    @Override
    public Transport transport(Plan plan, Run run) {
        return new WignerTransport(Methods.choose(withOneMass(plan), run));
    }

    private static Plan withOneMass(Plan plan) {
        Device device = plan.device();
        if (!plan.has(WignerKeys.MASS)) {
            if (!device.mass().isConstant()) {
                throw new InputException(
                        plan.origin(Keys.MODEL),
                        "model: the Wigner equation has one mass, but the layers' mass varies from "
                                + Numbers.brief(device.mass().min()) + " to "
                                + Numbers.brief(device.mass().max())
                                + ". Pick one with wigner.mass, or use the model schrodinger");
            }
            return plan;
        }
        Grade mass = Grade.flat(plan.get(WignerKeys.MASS));
        List<Layer> layers = device.layers().stream()
                .map(layer -> new Layer(
                        layer.thickness(),
                        layer.bandEdge(),
                        layer.doping(),
                        mass,
                        layer.permittivity(),
                        layer.material()))
                .toList();
        return new Plan(plan.settings(), Optional.of(new Device(layers, device.smoothing())));
    }
}
