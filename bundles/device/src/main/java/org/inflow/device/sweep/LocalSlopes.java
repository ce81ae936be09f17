package org.inflow.device.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.inflow.api.plan.Series;
import org.inflow.device.poisson.Coupling;
import org.inflow.device.poisson.Iterate;
import org.inflow.numerics.Capacitance;
import org.inflow.numerics.Vectors;

/** Conductance and capacitance at one bias, from solutions just beside it on the coarsest mesh. */
final class LocalSlopes {
    /** In V: a central difference errs by (step/kT)²/6, and a smaller step would show the noise of the charge. */
    private static final double STEP = 2e-3;

    /** A current can be nearly level, so its step is this share of the bias, if that is more. */
    private static final double CURRENT_STEP = 0.03;

    /** In eV: a ten-thousandth of the step. */
    private static final double RESIDUAL = 2e-7;

    private static final int PATIENCE = 8;

    private LocalSlopes() {}

    static OptionalDouble known(double slope) {
        return Double.isNaN(slope) ? OptionalDouble.empty() : OptionalDouble.of(slope);
    }

    /** In F/cm²; NaN if the solution's branch ends on both sides within a step. */
    static double capacitance(MeshSolver solver, Iterate solved, double bias) {
        Coupling coupling = solver.roughCoupling().orElseGet(() -> solver.coupling(0));
        double[] potential = solved.potential().toArray();
        double[] slope =
                coupling.equation().biasResponse(potential, solved.density().toArray(), bias);
        List<double[]> found = new ArrayList<>();
        DoubleStream.Builder steps = DoubleStream.builder();
        // The middle is solved again only to stand in for a side that fails.
        for (double step : new double[] {-STEP, STEP, 0}) {
            if (found.size() < 2) {
                Iterate beside = coupling.solve(
                        Vectors.add(potential, step, slope),
                        bias + step,
                        new Coupling.Goal(RESIDUAL, 0, PATIENCE, 2 * STEP));
                if (beside.converged()) {
                    found.add(beside.potential().toArray());
                    steps.add(step);
                }
            }
        }
        double[] at = steps.build().toArray();
        return found.size() < 2
                ? Double.NaN
                : new Capacitance(
                                solver.problem().device().permittivity(),
                                solver.mesh(0).nodes())
                        .of(Vectors.scaled(1 / (at[1] - at[0]), Vectors.add(found.get(1), -1, found.get(0))));
    }

    /** In S/cm², of a stack with one solution at each bias. Away from zero it differences ln J, which is nearly linear. */
    static double conductance(MeshSolver solver, double bias, double current) {
        double step = Math.max(STEP, CURRENT_STEP * Math.abs(bias));
        CoarseCurrents currents = new CoarseCurrents(solver);
        double below = currents.follow(bias - step, Series.of()).current();
        double above = currents.follow(bias + step, Series.of()).current();
        boolean far = CURRENT_STEP * Math.abs(bias) > STEP && below != 0;
        return (far ? current * Math.log(above / below) : above - below) / (2 * step);
    }
}
