package org.inflow.wigner.march;

import org.inflow.api.wigner.Collocation;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.Upstream;

/** Carries solutions of a scheme's equations from node to node along a path, which may run to the left. */
interface Stepper {
    /** How many successive nodes determine the next. */
    int depth();

    /**
     * Moves on to a node of the path.
     *
     * @param state [nodes back][mode][solution]; changed in place
     */
    void advance(int node, double[][][] state);

    /** A stepper for {@code solutions} solutions at once. */
    static Stepper of(Rule rule, KineticEquation equation, double[] path, int solutions) {
        if (rule instanceof Collocation collocation) {
            Tableau tableau = new Tableau(collocation);
            boolean dense = Block.isDense(equation.velocities().length, equation.bandwidth());
            return dense && tableau.stages() == 2 && tableau.point(0) > 0
                    ? new TwoStageStepper(tableau, equation, path, solutions)
                    : new CollocationStepper(tableau, equation, path, solutions);
        }
        return new UpstreamStepper((Upstream) rule, equation, path, solutions);
    }
}
