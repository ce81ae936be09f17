package org.inflow.device.sweep;

import java.util.Optional;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Currents;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.MeshPattern;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.transport.Flow;

/** The current on the coarsest mesh. */
record CoarseCurrents(MeshSolver solver) implements Currents {
    @Override
    public Sample follow(double bias, Series state) {
        Optional<Profile> prescribed = solver.problem().prescribed(bias);
        if (prescribed.isPresent()) {
            return new Sample(
                    current(solver.prescribed(0, prescribed.get(), bias).flow()), Series.of());
        }
        return sample(solver.advance(state, bias), bias);
    }

    @Override
    public Sample beside(double bias, Series state) {
        if (!solver.problem().isSelfConsistent()) {
            return follow(bias, state);
        }
        return solver.beside(state).map(arrival -> sample(arrival, bias)).orElse(new Sample(Double.NaN, Series.of()));
    }

    @Override
    public Plan meshedAlike(Plan other) {
        return MeshPattern.impose(solver.mesh(0), other);
    }

    private Sample sample(Continuation.Arrival arrival, double bias) {
        if (!arrival.iterate().converged()) {
            return new Sample(Double.NaN, arrival.state());
        }
        MeshSolution arrived = solver.found(0, arrival.iterate(), bias);
        MeshSolution solution = solver.corrected(arrived).orElse(arrived);
        return new Sample(solution.converged() ? current(solution.flow()) : Double.NaN, arrival.state());
    }

    private static double current(Flow flow) {
        return flow.fault().isPresent() || flow.unphysical().isPresent() ? Double.NaN : flow.current();
    }
}
