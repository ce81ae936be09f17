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
record CoarseCurrents(DeviceSolver solver) implements Currents {
    @Override
    public Sample follow(double bias, Series state) {
        Optional<Profile> prescribed = solver.problem().prescribed(bias);
        if (prescribed.isPresent()) {
            return new Sample(
                    current(solver.prescribed(0, prescribed.get(), bias).flow()), Series.of());
        }
        return sample(solver.continuation(0).advance(state, bias), bias);
    }

    @Override
    public Sample beside(double bias, Series state) {
        if (!solver.problem().isSelfConsistent()) {
            return follow(bias, state);
        }
        return solver.continuation(0)
                .beside(state)
                .map(arrival -> sample(arrival, bias))
                .orElse(new Sample(Double.NaN, Series.of()));
    }

    @Override
    public Plan meshedAlike(Plan other) {
        return MeshPattern.impose(solver.mesh(0), other);
    }

    private Sample sample(Continuation.Arrival arrival, double bias) {
        double current = arrival.iterate().converged()
                ? current(solver.found(0, arrival.iterate(), bias).flow())
                : Double.NaN;
        return new Sample(current, arrival.state());
    }

    private static double current(Flow flow) {
        return flow.fault().isPresent() || flow.unphysical().isPresent() ? Double.NaN : flow.current();
    }
}
