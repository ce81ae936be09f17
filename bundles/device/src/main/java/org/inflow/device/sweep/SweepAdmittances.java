package org.inflow.device.sweep;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.device.analysis.Admittances;
import org.inflow.device.analysis.BiasSolution;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.response.Admittance;
import org.inflow.device.response.ChargeControl;

/** The admittance of a sweep's device. */
final class SweepAdmittances implements Admittances {
    private final DeviceSolver solver;
    private final int level;
    private final Optional<ChargeControl> control;

    SweepAdmittances(DeviceSolver solver) {
        this.solver = solver;
        // With wells, the coarsest mesh errs less than the method. Without, a detector's curvature needs the next.
        level = solver.meshes().isAutomatic()
                        && solver.transport().active().wells().isEmpty()
                ? 1
                : 0;
        control = solver.problem().plan().find(Keys.FREQUENCIES).map(asked -> {
            ChargeControl.check(solver.transport());
            return new ChargeControl(
                    solver.transport(),
                    solver.on(level),
                    solver.equation(level),
                    () -> solver.problem().isSelfConsistent()
                            ? potential(solver.continuation(0).advance(Series.of(), 0))
                            : new double[0]);
        });
    }

    private double[] potential(Continuation.Arrival arrival) {
        return level == 0
                ? arrival.iterate().potential().toArray()
                : solver.again(solver.found(0, arrival.iterate(), arrival.bias()), level, 0)
                        .potential()
                        .atNodes();
    }

    @Override
    public Admittance at(BiasSolution solution) {
        double[] potential = new double[solver.mesh(level).size()];
        Arrays.setAll(potential, node -> solution.potential().atNodes()[node << (solution.level() - level)]);
        return control.orElseThrow().at(potential, solution.bias());
    }

    /** A sweep that was cancelled still gets its summary, from the biases that it has. */
    @Override
    public Optional<Reached> towards(Series state, double bias) {
        try {
            ChargeControl charges = control.orElseThrow();
            if (!solver.problem().isSelfConsistent()) {
                return Optional.of(new Reached(bias, charges.at(new double[0], bias), state));
            }
            return solver.along(state, bias)
                    .map(found -> new Reached(found.bias(), charges.at(potential(found), found.bias()), found.state()));
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }
}
