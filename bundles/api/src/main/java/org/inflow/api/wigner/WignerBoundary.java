package org.inflow.api.wigner;

import java.util.List;
import org.inflow.api.method.Boundary;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.osgi.annotation.versioning.ConsumerType;

/** Gives the distribution that enters at one end, as an affine function of the one that leaves there. */
@ConsumerType
public interface WignerBoundary extends Boundary {
    /**
     * One end of the domain.
     *
     * @param left whether this is the end at the lowest x
     * @param entering the speeds of the modes that enter here, slowest first
     * @param leaving the speeds of the modes that leave here, slowest first
     * @param supply the reservoir's distribution for each entering mode
     */
    record End(boolean left, Series entering, Series leaving, Series supply) {}

    /**
     * Entering mode i holds source[i] + Σ reflection[i][j] · (leaving mode j).
     *
     * @param source what each entering mode holds when nothing leaves, in the unit of f
     * @param reflection a row for each entering mode, or no rows if the end absorbs all that leaves
     */
    record Injection(Series source, List<Series> reflection) {
        public Injection {
            reflection = List.copyOf(reflection);
        }
    }

    /** The condition at one end, with the modes in the order that {@code end} has them. */
    Injection inject(End end, Plan plan);
}
