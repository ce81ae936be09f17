package org.inflow.negf.band;

import java.util.List;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.Reservoirs;

/** Refuses an active region that would take minutes for each bias. */
final class Workload {
    /** In nm. The work grows as the square of each length, and is about half a minute a bias at these. */
    private static final double LONGEST = 1000;

    private static final double WIDEST_WELL = 150;

    /** With scattering it grows as the fourth power of the number of wells. */
    private static final int MOST_PROBES = 20;

    private static final String BALLISTIC = "model = \"schrodinger\" gives the ballistic answer";

    private Workload() {}

    /** Equilibrium and a prescribed potential need no iteration on the real axis, and have no limit. */
    static void require(NegfProblem problem) {
        Plan plan = problem.common().plan();
        if (!problem.common().isSelfConsistent() || plan.get(Keys.BIAS).stream().allMatch(bias -> bias == 0)) {
            return;
        }
        ActiveRegion active = problem.active();
        double[] faces = plan.device().faces();
        double length = faces[active.end()] - faces[active.first()];
        double widest = active.wells().stream()
                .mapToDouble(well -> well.to() - well.from())
                .max()
                .orElse(0);
        if (widest > WIDEST_WELL) {
            throw tooLong(
                    plan,
                    "a well is " + Numbers.rounded(widest, 4) + " nm wide, and the limit is " + (int) WIDEST_WELL);
        } else if (length > LONGEST) {
            throw tooLong(
                    plan,
                    "the active region is " + Numbers.rounded(length, 5) + " nm long, and the limit is "
                            + (int) LONGEST);
        } else if (problem.probes() > MOST_PROBES) {
            throw plan.refuse(
                    NegfKeys.SCATTERING,
                    "the stack has " + problem.probes() + " wells, and at most " + MOST_PROBES
                            + " can scatter. Set negf.scattering = [] for the coherent current");
        }
    }

    private static InputException tooLong(Plan plan, String cause) {
        List<Reservoirs.Stretch> doped = Reservoirs.candidates(plan);
        String advice = doped.isEmpty()
                ? "Electrons would scatter many times on that way, which no model here has. If a layer between barriers is"
                        + " doped, give its doping, and it divides the stack. Otherwise " + BALLISTIC
                : "To solve parts in series, " + (plan.has(NegfKeys.ACTIVE) ? "remove this key and " : "") + "set "
                        + Division.naming(doped);
        return plan.refuse(NegfKeys.ACTIVE, cause + " nm. " + advice);
    }
}
