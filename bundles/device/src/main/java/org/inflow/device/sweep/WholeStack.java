package org.inflow.device.sweep;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Currents;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.Setup;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;

/** Solves a stack as one device. */
record WholeStack(MeshSolver solver, Setup setup, Optional<SweepAdmittances> admittances)
        implements BiasSolver<Optional<Continuation.Arrival>> {
    WholeStack(MeshSolver solver) {
        this(
                solver,
                solver.transport().setup(),
                solver.problem().plan().find(Keys.FREQUENCIES).map(asked -> new SweepAdmittances(solver)));
    }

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
        Validity validity = Validity.on(problem, refined);
        // Under a metal, charge and current turn on within a few kT, which differences between the biases would blur.
        boolean local = problem.contacts().hasMetal() && validity.failure().isEmpty();
        return new Solved(
                refined,
                validity,
                arrival.map(found ->
                        Series.of(DoubleStream.concat(found.iterate().history().stream(), refined.history().stream())
                                .toArray())),
                arrival.map(Continuation.Arrival::abandoned).orElse(OptionalDouble.empty()),
                local && transport().carriesCurrent()
                        ? LocalSlopes.known(LocalSlopes.conductance(
                                solver, bias, refined.solution().flow().current()))
                        : OptionalDouble.empty(),
                local
                        ? LocalSlopes.known(LocalSlopes.capacitance(
                                solver, arrival.orElseThrow().iterate(), bias))
                        : OptionalDouble.empty());
    }

    private MeshSolution arrived(Optional<Continuation.Arrival> arrival, double bias) {
        return arrival.map(found -> solver.found(0, found.iterate(), bias))
                .orElseGet(() ->
                        solver.prescribed(0, solver.problem().prescribed(bias).orElseThrow(), bias));
    }

    @Override
    public Optional<Reached<Optional<Continuation.Arrival>>> along(Series state, double bias) {
        return solver.problem().isSelfConsistent()
                ? solver.along(state, bias).map(found -> new Reached<>(Optional.of(found), found.bias()))
                : Optional.of(new Reached<>(Optional.empty(), bias));
    }

    @Override
    public boolean converged(Optional<Continuation.Arrival> arrival) {
        return arrival.map(found -> found.iterate().converged()).orElse(true);
    }

    @Override
    public MeshSolution coarse(Optional<Continuation.Arrival> arrival, double bias) {
        MeshSolution arrived = arrived(arrival, bias);
        return solver.corrected(arrived).orElse(arrived);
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
    public Optional<Admittance> admittance(MeshSolution solution) {
        return admittances.map(all -> all.at(solution));
    }

    @Override
    public Optional<Admittance> admittance(Optional<Continuation.Arrival> arrival, double bias) {
        return admittances.map(all -> all.at(arrival, bias));
    }
}
