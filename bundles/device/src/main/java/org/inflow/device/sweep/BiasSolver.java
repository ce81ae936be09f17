package org.inflow.device.sweep;

import java.util.Optional;
import java.util.OptionalDouble;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Currents;
import org.inflow.api.plan.Series;
import org.inflow.device.analysis.Admittances;
import org.inflow.device.transport.Transport;

/**
 * Solves a device at one bias, in the two stages of a {@link Lookahead}. Both depend on their arguments alone.
 *
 * @param <A> what the first stage yields
 */
interface BiasSolver<A> {
    /**
     * The device at one bias.
     *
     * @param history the residual of every iteration; none in a prescribed potential
     * @param abandoned as in {@link Continuation.Arrival}
     * @param conductance in S/cm², and {@code capacitance} in F/cm²; NaN if it is left to differences between the biases
     */
    record Solved(
            Refinement refined,
            Verdict verdict,
            Optional<Series> history,
            OptionalDouble abandoned,
            double conductance,
            double capacitance) {}

    Transport transport();

    /** That of the solutions of a level. */
    Mesh mesh(int level);

    /** As much as the next bias needs of this one. */
    A arrive(Series state, double bias);

    /** What the next bias continues from. */
    Series state(A arrival);

    Solved complete(A arrival, double bias);

    /** The solution with no more work than it takes to have a current; none if the first stage failed. */
    Optional<Solution> coarse(A arrival, double bias);

    /** The bias at which a branch ended on the way. */
    OptionalDouble jump(A arrival);

    /** In V: how far from that bias the branch may really end. */
    double jumpError();

    Optional<Currents> currents();

    Admittances admittances();
}
