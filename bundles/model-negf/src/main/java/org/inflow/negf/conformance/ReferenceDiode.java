package org.inflow.negf.conformance;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inflow.api.Numbers;
import org.inflow.api.device.Grade;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Result;
import org.inflow.api.scattering.SampleWell;
import org.inflow.device.transport.DeviceKeys;
import org.inflow.negf.band.NegfKeys;

/** The {@link SampleWell} as a diode in a fixed potential. */
final class ReferenceDiode {
    private static final double TINY_BIAS = 1e-7;

    private ReferenceDiode() {}

    static Plan plan() {
        return SampleWell.plan()
                .with(Keys.MODEL, "negf")
                .with(Keys.POISSON, "none")
                .with(DeviceKeys.LDOS, new Value.Flag(false))
                .with(NegfKeys.SCATTERING, new Value.Items(List.of()));
    }

    static Plan with(Plan plan, Parameter<Double> layerKey, double value) {
        return plan.withLayerValues(
                layerKey, Collections.nCopies(plan.device().layers().size(), Optional.of(Grade.flat(value))));
    }

    /** What any methods must give for this diode. */
    static List<Conformance.Finding> check(Plan plan, Run run) {
        Result result = run.solve(plan.with(Keys.BIAS, Series.of(0, TINY_BIAS, 2 * TINY_BIAS, 0.05, -0.05)));
        Series current = result.iv().orElseThrow().currents();
        return List.of(
                new Conformance.Finding(
                        "solves a diode, with one current at both contacts",
                        result.failures().isEmpty() && current.get(3) > 0 && current.get(4) < 0,
                        Numbers.brief(current.get(3)) + " A/cm^2 at 0.05 V"
                                + result.failures().stream()
                                        .map(failure -> ". " + failure)
                                        .collect(Collectors.joining())),
                // A current that stayed at zero bias would show as an offset of the line through two tiny ones.
                Findings.within(
                        "zero current at equilibrium",
                        (Math.abs(current.get(0)) + Math.abs(2 * current.get(1) - current.get(2)))
                                / Math.abs(current.get(1)),
                        1e-3));
    }
}
