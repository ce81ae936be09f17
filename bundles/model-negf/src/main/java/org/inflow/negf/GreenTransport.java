package org.inflow.negf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inflow.api.Numbers;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.poisson.Stopping;
import org.inflow.device.transport.Convergence;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.band.Stack;
import org.inflow.negf.flow.Nonequilibrium;

/** What a diode, a stack at rest and parts in series have in common: their meshes, and how closely they solve. */
abstract class GreenTransport implements Transport {
    /** The contour's error is a share of the contacts' density, so smaller densities than this share have an absolute one. */
    private static final double DENSITY_FLOOR = 1e-2;

    /** The residual is this share of the tolerance, in units of the energy over which the current changes. */
    private static final double RESIDUAL_SHARE = 0.06;

    /** In eV: a hundredth of what a long step may stray from its extrapolation. */
    private static final double ROUGH = 3e-5;

    /** The map is smooth, so mixing that stalls for this long has no solution to find. */
    private static final int PATIENCE = 4;

    final NegfProblem problem;
    private final double askedTolerance;

    GreenTransport(NegfProblem problem, double askedTolerance) {
        this.askedTolerance = askedTolerance;
        this.problem = problem;
    }

    @Override
    public DeviceProblem problem() {
        return problem.common();
    }

    @Override
    public Meshes meshes() {
        return problem.meshing();
    }

    @Override
    public ActiveRegion active() {
        return problem.active();
    }

    @Override
    public Convergence convergence() {
        double sharpness = Math.max(Nonequilibrium.SHARPEST, problem().thermal());
        double residual = RESIDUAL_SHARE * problem().tolerance() * Math.min(0.025, sharpness);
        // The propagator errs less than its order says until the cells are tiny, and all else is of order 6.
        int halving = meshes().order() >= 4 ? 5 : meshes().order();
        return new Convergence(
                Stack.POINTS,
                halving,
                problem().tolerance() / 50,
                new Stopping(residual, ROUGH, false, PATIENCE),
                DENSITY_FLOOR,
                sharpness);
    }

    @Override
    public Summary summary() {
        List<String> warnings = new ArrayList<>();
        if (askedTolerance < problem().tolerance()) {
            warnings.add(Keys.TOLERANCE + " was raised to "
                    + Numbers.brief(problem().tolerance()) + ", the least that this model can meet.");
        }
        warnings.addAll(stackWarnings());
        return new Summary(Map.of(), List.of(), warnings);
    }

    /** Warnings of what was decided from the stack, or ignored. */
    abstract List<String> stackWarnings();
}
