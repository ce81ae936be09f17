package org.inflow.device.sweep;

import java.util.Optional;
import java.util.OptionalDouble;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Currents;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.Setup;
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
     * @param conductance in S/cm², and {@code capacitance} in F/cm²; none if it is left to differences between the biases
     */
    record Solved(
            Refinement refined,
            Validity validity,
            Optional<Series> history,
            OptionalDouble abandoned,
            OptionalDouble conductance,
            OptionalDouble capacitance) {}

    Transport transport();

    Setup setup();

    /** That of the solutions of a level. */
    Mesh mesh(int level);

    /** As much as the next bias needs of this one. */
    A arrive(Series state, double bias);

    /** What the next bias continues from. */
    Series state(A arrival);

    Solved complete(A arrival, double bias);

    /** The first stage of a bias that was reached without a jump. */
    record Reached<A>(A arrival, double bias) {}

    /** As {@link Continuation#along}. */
    default Optional<Reached<A>> along(Series state, double bias) {
        return Optional.empty();
    }

    boolean converged(A arrival);

    /** The solution with no more work than it takes to have a current. */
    MeshSolution coarse(A arrival, double bias);

    /** The bias at which a branch ended on the way. */
    OptionalDouble jump(A arrival);

    /** In V: how far from that bias the branch may really end. */
    double jumpError();

    Optional<Currents> currents();

    /** If the plan asks for frequencies. */
    default Optional<Admittance> admittance(MeshSolution solution) {
        return Optional.empty();
    }

    /** The same from the first stage alone. */
    default Optional<Admittance> admittance(A arrival, double bias) {
        return Optional.empty();
    }
}
