package org.inflow.poisson;

import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Profile;
import org.inflow.api.method.PrescribedPotential;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.osgi.service.component.annotations.Component;

/** The bias drops linearly between two positions, smoothed like the band edge. */
@Component(service = Service.class)
public final class Ramp implements PrescribedPotential {
    public static final Parameter<Series> RAMP =
            Parameter.series("solver.ramp", Dimension.LENGTH, "[start, end] of the linear drop");

    @Override
    public Description description() {
        return Description.of("ramp", "The bias drops linearly between two positions", RAMP);
    }

    @Override
    public Profile potential(Plan plan, double bias) {
        if (!plan.has(RAMP)) {
            throw plan.refuse(
                    Keys.POISSON, "a ramp needs its two positions, such as " + RAMP + " = [\"50 nm\", \"85 nm\"]");
        }
        Series ends = plan.get(RAMP);
        double length = plan.device().length();
        if (ends.size() != 2 || ends.get(0) < 0 || ends.get(1) < ends.get(0) + 1e-6 || ends.get(1) > length + 1e-9) {
            throw plan.refuse(RAMP, "two rising positions between 0 and " + Numbers.exact(length) + " nm are expected");
        }
        return new Profile(
                ends.toArray(), List.of(new Grade(0, 0 - bias)), plan.device().smoothing());
    }
}
