package org.inflow.device.sweep;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Series;
import org.inflow.device.analysis.BiasSolution;
import org.inflow.device.analysis.FurtherBiases;

/** Further biases by a sweep's own solver. */
record SweepFurtherBiases<A>(BiasSolver<A> solver) implements FurtherBiases {
    /** A solution on the coarsest mesh errs by at most this times the root of the tolerance. */
    private static final double COARSE = 0.1;

    @Override
    public Optional<Reached> at(Series state, double bias) {
        if (solver.transport().isSlow()) {
            return Optional.empty();
        }
        try {
            A arrival = solver.arrive(state, bias);
            return solver.coarse(arrival, bias)
                    .filter(found -> found.converged()
                            && found.flow().fault().isEmpty()
                            && found.flow().unphysical().isEmpty())
                    .map(found -> new Reached(
                            new BiasSolution(
                                    0,
                                    bias,
                                    found.level(),
                                    solver.mesh(found.level()),
                                    found.potential(),
                                    found.flow(),
                                    true),
                            COARSE * Math.sqrt(solver.transport().problem().tolerance()),
                            solver.jump(arrival).orElse(Double.NaN),
                            solver.state(arrival)));
        } catch (CancellationException | SolveException e) {
            // The summary then rests on the biases at hand, and states the larger error.
            return Optional.empty();
        }
    }

    @Override
    public double jumpError() {
        return solver.jumpError();
    }
}
