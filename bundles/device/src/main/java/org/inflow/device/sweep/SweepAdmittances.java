package org.inflow.device.sweep;

import java.util.Arrays;
import java.util.Optional;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.plan.Series;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.response.ChargeControl;

/** The admittance of a sweep's device. */
final class SweepAdmittances {
    private final MeshSolver solver;
    private final int level;
    private final ChargeControl control;

    SweepAdmittances(MeshSolver solver) {
        this.solver = solver;
        ChargeControl.check(solver.transport());
        // With wells, the coarsest mesh errs less than the method. Without, a detector's curvature needs the next.
        level = solver.meshes().isAutomatic()
                        && solver.transport().active().wells().isEmpty()
                ? 1
                : 0;
        control = new ChargeControl(
                solver.transport(),
                solver.on(level),
                solver.equation(level),
                () -> solver.problem().isSelfConsistent()
                        ? potential(solver.continuation(0).advance(Series.of(), 0))
                        : new double[0]);
    }

    private double[] potential(Continuation.Arrival arrival) {
        return level == 0
                ? arrival.iterate().potential().toArray()
                : solver.again(solver.found(0, arrival.iterate(), arrival.bias()), level, 0)
                        .potential()
                        .atNodes();
    }

    Admittance at(MeshSolution solution) {
        double[] potential = new double[solver.mesh(level).size()];
        Arrays.setAll(potential, node -> solution.potential().atNodes()[node << (solution.level() - level)]);
        return control.at(potential, solution.bias());
    }

    /** @param arrival none in a prescribed potential */
    Admittance at(Optional<Continuation.Arrival> arrival, double bias) {
        return control.at(arrival.map(this::potential).orElse(new double[0]), bias);
    }
}
