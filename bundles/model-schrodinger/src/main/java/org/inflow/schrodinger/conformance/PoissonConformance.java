package org.inflow.schrodinger.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.method.Poisson;
import org.inflow.api.method.PrescribedPotential;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.api.transport.DeviceModel;
import org.inflow.device.physics.Contacts;
import org.inflow.numerics.band.FermiGas;
import org.osgi.service.component.annotations.Component;

/** Checks a source of electrostatics, and this model with its default methods, on devices whose answer is known. */
@Component(service = Service.class)
public final class PoissonConformance implements Conformance {
    private static final double MASS = 0.067;
    private static final double PERMITTIVITY = 12.9;
    private static final double DOPING = 1e-3;

    @Override
    public Description description() {
        return Description.of("electrostatics", "Checks Poisson services and the Schrödinger model");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof Poisson)
                && !(service instanceof DeviceModel
                        && service.name().equals(Keys.MODEL.fallback().orElseThrow()))) {
            return List.of();
        }
        // Concurrent solves must not share one run's threads.
        Run serial = Run.of(run.catalog().services().toArray(Service[]::new));
        List<Finding> findings = new ArrayList<>();
        Plan barrier = plan(service, layer(30, 0, DOPING), layer(3, 0.2, 0), layer(30, 0, DOPING));
        Result both = serial.solve(barrier.with(Keys.BIAS, Series.of(0, 0.05, -0.05)));
        Series current = both.iv().orElseThrow().currents();
        findings.add(new Finding(
                "solves a single barrier",
                both.failures().isEmpty() && current.get(0) == 0 && current.get(1) > 0,
                "currents " + Numbers.brief(current.get(0)) + " and " + Numbers.brief(current.get(1))
                        + " A/cm^2 at 0 and 0.05 V"
                        + both.failures().stream()
                                .map(failure -> ". " + failure)
                                .collect(Collectors.joining())));
        if (!(service instanceof PrescribedPotential)) {
            findings.add(Findings.within(
                    "I(-V) = -I(V) for a symmetric device", Math.abs(current.get(2) / current.get(1) + 1), 1e-4));
            // Far from a step in doping each side is neutral, so its potential is that of a uniform gas.
            Plan junction = plan(service, layer(70, 0, 2 * DOPING), layer(80, 0, DOPING));
            Table profile = serial.solve(junction.with(Keys.POSITIONS, Series.of(0, 150)))
                    .table("profile");
            FermiGas gas = new FermiGas(MASS, Contacts.of(junction).thermal());
            double builtIn = profile.column("potential_eV").get(1)
                    - profile.column("potential_eV").get(0);
            findings.add(Findings.within(
                    "built-in potential of a junction",
                    Math.abs(builtIn / (gas.level(2 * DOPING) - gas.level(DOPING)) - 1),
                    1e-4));
        }
        findings.add(Findings.threadSafety(task -> serial.solve(barrier.with(Keys.BIAS, Series.of(0.01 * task)))
                .table("profile")
                .column("density_cm3")
                .numbers()));
        return findings;
    }

    private static Layer layer(double thickness, double bandEdge, double doping) {
        return Layer.flat(thickness, bandEdge, doping, MASS, PERMITTIVITY);
    }

    private static Plan plan(Service service, Layer... layers) {
        Plan plan = Plan.of(new Device(List.of(layers), 0));
        for (Parameter<?> parameter : service.description().parameters()) {
            // Positions have no default, so they get those of the barrier.
            if (parameter.form() == Parameter.Form.SERIES
                    && parameter.dimension() == Dimension.LENGTH
                    && parameter.fallback().isEmpty()) {
                plan = plan.with(parameter, Value.Items.of(30, 33));
            }
        }
        return service instanceof Poisson ? plan.with(Keys.POISSON, service.name()) : plan;
    }
}
