package org.inflow.sdk;

import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.Service;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.api.scattering.SampleWell;

/** Small devices on which to try a service, and a run in which it is the only one of its kind. */
final class TrialDevices {
    private TrialDevices() {}

    static Plan diode() {
        return SampleWell.plan().with(Keys.MODEL, "schrodinger").with(Keys.TOLERANCE, 1e-3);
    }

    static Plan schottky() {
        return underMetal(layer(120, 0, 2e-4));
    }

    static Plan gate() {
        return underMetal(layer(60, 0, 0), layer(5, 0.25, 0), layer(30, 0.25, 1.5e-3));
    }

    /** @param doping in nm⁻³ */
    static Layer layer(double thickness, double edge, double doping) {
        return Layer.flat(thickness, edge, doping, SampleWell.MASS, SampleWell.PERMITTIVITY);
    }

    private static Plan underMetal(Layer... layers) {
        return Plan.of(new Device(List.of(layers), 0)).with(Keys.MODEL, "negf").with(Keys.METAL_BARRIER, 0.8);
    }

    /** The plan with the middle of its plausible range for each key of a service that has no default. */
    static Plan switchedOn(Plan plan, Service service) {
        Plan on = plan;
        for (Parameter<?> key : service.description().parameters()) {
            if (key.fallback().isEmpty() && key.plausible().isPresent()) {
                Series range = key.plausible().get();
                double middle =
                        range.get(0) > 0 ? Math.sqrt(range.get(0) * range.get(1)) : (range.get(0) + range.get(1)) / 2;
                on = on.with(Parameter.quantity(key.key(), key.dimension(), ""), middle);
            }
        }
        return on;
    }

    /** On the calling thread, so that several may run at once. */
    static Run alone(Service service, Run run) {
        return Run.of(Stream.concat(others(service, run), Stream.of(service)).toArray(Service[]::new));
    }

    static Run without(Service service, Run run) {
        return Run.of(others(service, run).toArray(Service[]::new));
    }

    private static Stream<Service> others(Service service, Run run) {
        return run.catalog().services().stream().filter(other -> other.kind() != service.kind());
    }

    static boolean isInstalled(Plan plan, Run run) {
        return run.catalog().find(Model.class, plan.get(Keys.MODEL)).isPresent();
    }

    static Series currents(Result result) {
        return result.iv().orElseThrow().currents();
    }

    static Conformance.Finding solves(String check, Result result) {
        return new Conformance.Finding(
                check,
                result.failures().isEmpty(),
                result.failures().stream().findFirst().orElse("every bias converged"));
    }
}
