package org.inflow.negf.flow;

import java.util.List;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.api.method.Quadrature;
import org.inflow.negf.band.Band;
import org.inflow.negf.spectral.RealAxis;

/**
 * The rule over energy and t = ck² that the plan's quadrature makes. The probes' Fermi levels are found on the rule's own
 * nodes, so current is conserved exactly.
 */
interface Cubature {
    /** Nodes serve until the band has moved by this share of the sharpest half-width among them. */
    double DRIFT = 0.7;

    /** The relative errors of the rules in energy and in t. */
    record Errors(double along, double across) {}

    /**
     * @param levels the Fermi levels that are roughly known
     * @param slopes whether the rule is to be differenced
     */
    static Cubature of(RealAxis axis, Region region, double[] levels, Accuracy accuracy, boolean slopes) {
        Quadrature quadrature = axis.band().problem().quadrature().get();
        return quadrature instanceof NodalQuadrature nodal
                ? NodalCubature.of(nodal, axis, region, levels, accuracy, slopes)
                : NestedCubature.of(quadrature, axis, region, levels, accuracy, slopes);
    }

    /** Whether the nodes in t still suit another band and its Fermi levels. */
    boolean serves(Band band, double[] levels);

    /** The same nodes in t for another potential, and the same in energy where they still serve. */
    Cubature movedTo(RealAxis other, Region its, double[] levels);

    /** Solves what is missing, balances the probes, and refines until the errors meet an accuracy or cannot be lowered. */
    Errors refine(ErrorBudget budget, Accuracy accuracy);

    /** The least half-width in energy, in eV. */
    double sharpest();

    List<States> states();

    /** Whether two narrow states were too close to tell apart. */
    boolean isDegenerate();
}
