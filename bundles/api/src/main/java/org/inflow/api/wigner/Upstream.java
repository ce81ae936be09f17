package org.inflow.api.wigner;

import java.util.List;
import org.inflow.api.plan.Series;

/**
 * Differences on a uniform mesh that link each node to those the electron has come from.
 *
 * @param formulas the first holds one node after the inflow and reaches one node back, the second holds two nodes after
 *     it and reaches two back, and so on. The last holds for the rest of the way.
 */
public record Upstream(List<Formula> formulas) implements Rule {
    /**
     * |v|/Δx · Σ derivative[k] f[k] = Σ source[k] g[k], where k counts nodes upstream. The derivative must use both its
     * first and its last node.
     *
     * @param derivative the weights of f, from the node itself upstream: (1, -1) for first-order upwinding
     * @param source the weights of g at the same nodes: (1, 0) for first-order upwinding
     */
    public record Formula(Series derivative, Series source) {
        public Formula {
            int size = derivative.size();
            if (size < 2 || source.size() != size || derivative.get(0) == 0 || derivative.get(size - 1) == 0) {
                throw new IllegalArgumentException("a formula needs two lists of one length, and a derivative that"
                        + " uses its first and last node, unlike " + derivative + " and " + source);
            }
        }
    }

    public Upstream {
        formulas = List.copyOf(formulas);
        if (formulas.isEmpty()) {
            throw new IllegalArgumentException("a scheme needs a formula");
        }
        for (int i = 0; i < formulas.size(); i++) {
            if (formulas.get(i).derivative().size() != i + 2) {
                throw new IllegalArgumentException("formula " + (i + 1) + " must span " + (i + 2) + " nodes");
            }
        }
    }

    /** A rule of these formulas, each reaching one node further than the one before. */
    public static Upstream of(Formula... formulas) {
        return new Upstream(List.of(formulas));
    }
}
