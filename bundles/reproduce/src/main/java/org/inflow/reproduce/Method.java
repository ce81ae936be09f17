package org.inflow.reproduce;

import java.util.List;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Value;

/** The discretisations of the TBC paper, by its names for them. */
record Method(String label, String scheme, String boundary) {
    static final Method C4TBC = new Method("C4TBC", "numerov", "c4tbc");
    static final Method D4TBC = new Method("D4TBC", "numerov", "d4tbc");
    static final Method ADTBC = new Method("aDTBC", "numerov", "adtbc");
    static final Method NEGF = new Method("NEGF", "negf2", "");
    static final List<Method> OPTIMAL = List.of(D4TBC, ADTBC);

    /** The plan with this method, on a uniform mesh, and without the output that no figure needs. */
    Plan on(Plan plan, int cells) {
        Plan chosen = plan.with(Keys.SCHEME, scheme)
                .with(Keys.CELLS, cells)
                .with(Keys.TITLE, plan.get(Keys.TITLE) + ", " + label + ", " + cells + " cells")
                .with(Parameter.flag("study.ldos", ""), new Value.Flag(false));
        return boundary.isEmpty() ? chosen : chosen.with(Keys.BOUNDARY, boundary);
    }

    String in(String figure) {
        return figure + "-" + boundary;
    }
}
