package org.inflow.api.analysis;

import java.util.List;
import java.util.Optional;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.Setup;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The biases of a run, and the means to solve more, so that a figure need not depend on which were asked for.
 *
 * @since 1.3
 */
@ProviderType
public interface BiasSweep {
    /** The device. */
    Setup setup();

    /** In the order in which they were solved, with any that failed. */
    List<SolvedBias> points();

    /**
     * Solves another bias on the coarsest mesh, as a sweep would. Asking again costs nothing, and several threads may ask.
     *
     * @param state of the solution to go on from; empty for equilibrium
     * @return none if the solve fails or is cancelled, or if the model is too slow for biases that nobody asked for
     */
    Optional<Solution> solve(Series state, double bias);

    /** The same without a jump: where the branch ends too soon, this is its last solution. None for parts in series. */
    Optional<Solution> follow(Series state, double bias);

    /** In V: how far from a {@link SolvedBias#jump} the branch may really end. */
    double jumpError();
}
