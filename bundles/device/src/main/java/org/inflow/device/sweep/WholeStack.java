package org.inflow.device.sweep;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Currents;
import org.inflow.api.plan.Series;
import org.inflow.device.analysis.Admittances;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;

/** Solves a stack as one device. */
record WholeStack(DeviceSolver solver) implements BiasSolver<Optional<Continuation.Arrival>> {
    @Override
    public Transport transport() {
        return solver.transport();
    }

    @Override
    public Mesh mesh(int level) {
        return solver.mesh(level);
    }

    /** The self-consistent potential on the coarsest mesh. */
    @Override
    public Optional<Continuation.Arrival> arrive(Series state, double bias) {
        return solver.problem().isSelfConsistent() ? Optional.of(solver.advance(state, bias)) : Optional.empty();
    }

    @Override
    public Series state(Optional<Continuation.Arrival> arrival) {
        return arrival.map(Continuation.Arrival::state).orElse(Series.of());
    }

    @Override
    public Solved complete(Optional<Continuation.Arrival> arrival, double bias) {
        DeviceProblem problem = solver.problem();
        Refinement refined = Refinement.of(solver, arrived(arrival, bias));
        Verdict verdict = Verdict.on(problem, refined);
        // Under a metal, charge and current turn on within a few kT, which differences between the biases would blur.
        boolean local =
                problem.contacts().ends().hasMetal() && verdict.failure().isEmpty();
        return new Solved(
                refined,
                verdict,
                arrival.map(found ->
                        Series.of(DoubleStream.concat(found.iterate().history().stream(), refined.history().stream())
                                .toArray())),
                arrival.map(Continuation.Arrival::abandoned).orElse(OptionalDouble.empty()),
                local && transport().carriesCurrent()
                        ? LocalSlopes.conductance(
                                solver, bias, refined.solution().flow().current())
                        : Double.NaN,
                local ? LocalSlopes.capacitance(solver, arrival.orElseThrow().iterate(), bias) : Double.NaN);
    }

    private Solution arrived(Optional<Continuation.Arrival> arrival, double bias) {
        return arrival.map(found -> solver.found(0, found.iterate(), bias))
                .orElseGet(() ->
                        solver.prescribed(0, solver.problem().prescribed(bias).orElseThrow(), bias));
    }

    @Override
    public Optional<Solution> coarse(Optional<Continuation.Arrival> arrival, double bias) {
        Solution arrived = arrived(arrival, bias);
        return Optional.of(solver.corrected(arrived).orElse(arrived));
    }

    @Override
    public OptionalDouble jump(Optional<Continuation.Arrival> arrival) {
        return arrival.map(Continuation.Arrival::jump).orElse(OptionalDouble.empty());
    }

    /** The hidden steps end a branch within 0.5 mV, and a rough charge moves that end by about as much. */
    @Override
    public double jumpError() {
        return 1.5e-3;
    }

    @Override
    public Optional<Currents> currents() {
        return Optional.of(new CoarseCurrents(solver));
    }

    @Override
    public Admittances admittances() {
        return new SweepAdmittances(solver);
    }
}
