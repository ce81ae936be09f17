package org.inflow.device.analysis;

import java.util.Optional;
import org.inflow.api.plan.Series;

/** Solves a sweep's device at biases that were not asked for, on the coarsest mesh. Several threads may share it. */
public interface FurtherBiases {
    /**
     * @param error relative, of the current and of the charge
     * @param jump the bias at which a branch ended on the way; NaN if none did
     */
    record Reached(BiasSolution solution, double error, double jump, Series state) {
        double current() {
            return solution.flow().current();
        }
    }

    /**
     * Empty if the solve fails or is cancelled, or if the model is too slow for solves that nobody asked for.
     *
     * @param state of the solution to go on from, as a sweep would; empty for equilibrium
     */
    Optional<Reached> at(Series state, double bias);

    /** In V: how far from a reported jump the branch may really end. */
    double jumpError();
}
