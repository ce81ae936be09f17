package org.inflow.sdk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Device;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.api.scattering.SampleWell;
import org.inflow.api.transport.Conduction;
import org.inflow.api.transport.DeviceModel;
import org.osgi.service.component.annotations.Component;

/** Checks what holds for the current of any device model or conduction, and for a model's charge. */
@Component(service = Service.class)
public final class TransportConformance implements Conformance {
    /** In V. */
    private static final Series BIASES = Series.of(0, 0.05, -0.05);

    @Override
    public Description description() {
        return Description.of("transport", "Equilibrium, the direction of the current, symmetry and neutrality");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (service instanceof DeviceModel) {
            return ofModel(service, run);
        }
        return service instanceof Conduction ? ofConduction(service, run) : List.of();
    }

    private static List<Finding> ofModel(Service model, Run run) {
        Run alone = TrialDevices.alone(model, run);
        UnaryOperator<Plan> own = plan -> TrialDevices.switchedOn(plan, model)
                .with(Keys.MODEL, model.name())
                .with(Keys.TOLERANCE, 1e-3);
        Plan flat = own.apply(SampleWell.plan()).with(Keys.POISSON, "none");
        Result result = alone.solve(flat.with(Keys.BIAS, BIASES));
        List<Finding> findings = ofCurrent("a double barrier", result);
        double doping = 1e-3;
        Plan slab = own.apply(Plan.of(new Device(List.of(TrialDevices.layer(40, 0, doping)), 0)))
                .with(Keys.POISSON, "none")
                .with(Keys.POSITIONS, Series.of(20));
        findings.add(Findings.within(
                "a uniform contact is neutral",
                Math.abs(
                        alone.solve(slab).table("profile").column("density_cm3").get(0) / (doping * Constants.PER_CM3)
                                - 1),
                0.02));
        // The built-in models have suites of their own, and one of them takes minutes over this.
        if (run.catalog().isPlugin(model)) {
            Result solved = alone.solve(own.apply(SampleWell.plan()).with(Keys.BIAS, BIASES));
            Series current = TrialDevices.currents(solved);
            findings.add(TrialDevices.solves("Poisson's equation converges", solved));
            findings.add(Findings.within(
                    "a symmetric stack's current is odd", Math.abs(current.get(2) / current.get(1) + 1), 0.01));
            findings.add(Findings.threadSafety(task ->
                    TrialDevices.currents(alone.solve(flat.with(Keys.BIAS, Series.of(0.01 * (task + 1)))))));
        }
        return findings;
    }

    private static List<Finding> ofConduction(Service conduction, Run run) {
        Run alone = TrialDevices.alone(conduction, run);
        List<Finding> findings = new ArrayList<>();
        Map<String, Plan> devices =
                new TreeMap<>(Map.of("a Schottky diode", TrialDevices.schottky(), "a gate", TrialDevices.gate()));
        devices.values().removeIf(plan -> !TrialDevices.isInstalled(plan, run));
        devices.forEach((name, plain) -> {
            Plan plan = TrialDevices.switchedOn(plain, conduction);
            Result result = alone.solve(plan.with(Keys.BIAS, BIASES));
            if (result.find("conduction").isPresent()) {
                findings.addAll(ofCurrent(name, result));
                findings.add(Findings.threadSafety(task ->
                        TrialDevices.currents(alone.solve(plan.with(Keys.BIAS, Series.of(0.1 * (task + 1)))))));
            }
        });
        return findings;
    }

    private static List<Finding> ofCurrent(String device, Result result) {
        Series current = TrialDevices.currents(result);
        return new ArrayList<>(List.of(
                TrialDevices.solves("solves " + device, result),
                Findings.within("no current at equilibrium", Math.abs(current.get(0) / current.get(1)), 1e-3),
                new Finding(
                        "the current follows the bias",
                        current.get(1) > 0 && current.get(2) < 0,
                        Numbers.brief(current.get(1)) + " and " + Numbers.brief(current.get(2))
                                + " A/cm^2 at ±0.05 V")));
    }
}
