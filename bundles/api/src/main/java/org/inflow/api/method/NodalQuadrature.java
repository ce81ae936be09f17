package org.inflow.api.method;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A quadrature that hands out its nodes. A model can then keep them from one iteration to the next, and share one error
 * among many integrals. {@code negf} does its work through {@link #integrate} for any other, which takes longer.
 *
 * @since 1.3
 */
@ConsumerType
public interface NodalQuadrature extends Quadrature {
    /** The nodes of one rule, by rising place. The caller does not change the arrays. */
    interface Nodes {
        /** The abscissae. */
        double[] places();

        /** One for each. */
        double[] weights();

        /** The rule with half the step. It keeps these nodes, with a new one between each two. */
        Nodes halved();

        /** Where the first node of the rule that this one halves now stands: at 0 or 1. */
        int firstKept();

        /** The absolute error of the sum of some terms, each a value at a node times its weight. */
        double error(double[] terms);
    }

    /**
     * A rule for an integrand that is smooth but for the domain's peaks, and that vanishes at both ends.
     *
     * @param domain without edges or gaps
     * @param origin 0, or else the scale on which an integrand that starts at full height varies near x = 0. The domain then
     *     starts just above 0
     * @param step the spacing, as a multiple of the half-width at a peak and of the stride far from all. Halving it should
     *     about square the relative error
     */
    Nodes nodes(Domain domain, double origin, double step);
}
