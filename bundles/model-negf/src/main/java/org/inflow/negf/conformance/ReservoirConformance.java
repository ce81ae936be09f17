package org.inflow.negf.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.green.Lanes;
import org.inflow.api.green.Reservoir;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.DeviceModel;
import org.inflow.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/** Checks that a {@link Reservoir} broadens as it says, and the model itself with its default methods. */
@Component(service = Service.class)
public final class ReservoirConformance implements Conformance {
    private static final int TAILS = 30;

    /** Samples in each tail. */
    private static final int STEPS = 20;

    @Override
    public Description description() {
        return Description.of("reservoir", "Checks reservoirs and the Green's function model");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        Plan plan = ReferenceDiode.plan();
        if (service instanceof DeviceModel && service.name().equals(plan.get(Keys.MODEL))) {
            return ReferenceDiode.check(plan, run);
        }
        if (!(service instanceof Reservoir)) {
            return List.of();
        }
        Reservoir reservoir = (Reservoir) service.configured(plan);
        double[] shares = shares(reservoir, 0);
        double full = shares[shares.length - 1];
        return Stream.concat(
                        Stream.of(
                                new Finding(
                                        "Γ between 0 and its full value",
                                        Arrays.stream(shares).allMatch(share -> share >= 0 && share <= 1 + 1e-12),
                                        "from "
                                                + Numbers.brief(Arrays.stream(shares)
                                                        .min()
                                                        .orElseThrow()) + " to "
                                                + Numbers.brief(Vectors.largest(shares)) + " of it"),
                                Findings.within("full Γ far above the band edge", Math.abs(full - 1), 1e-3),
                                Findings.within(
                                        "Γ falls by its tail below the band edge", shares[0] * Math.exp(TAILS), 10),
                                Findings.within(
                                        "no jump in Γ",
                                        Vectors.distance(
                                                Arrays.copyOf(shares, shares.length - 1),
                                                Arrays.copyOfRange(shares, 1, shares.length)),
                                        2.0 / STEPS),
                                Findings.threadSafety(task -> Series.of(shares(reservoir, task)))),
                        ReferenceDiode.check(plan.with(Keys.BOUNDARY, service.name()), run).stream())
                .toList();
    }

    /** Γ over its full value, from far below the band edge to far above it. */
    private static double[] shares(Reservoir reservoir, int shift) {
        int count = 2 * TAILS * STEPS + 1;
        Lanes kinetic = new Lanes(count);
        Arrays.setAll(kinetic.re(), lane -> reservoir.tail() * ((double) (lane + shift) / STEPS - TAILS));
        reservoir.broaden(kinetic, count);
        return Vectors.scaled(2 / reservoir.broadening(), kinetic.im());
    }
}
