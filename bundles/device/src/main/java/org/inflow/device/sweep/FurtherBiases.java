package org.inflow.device.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.inflow.api.SolveException;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.Setup;
import org.inflow.device.analysis.StoredBias;

/** A sweep's points, and further biases by its own solver. */
final class FurtherBiases<A> implements BiasSweep {
    /** A solution on the coarsest mesh errs by at most this times the root of the tolerance. */
    private static final double COARSE = 0.1;

    private record Request(Series state, double bias) {}

    private final BiasSolver<A> solver;
    private final List<SolvedBias> points;

    /** Several analyses locate the same peak. */
    private final Map<Request, Optional<Solution>> solved = new ConcurrentHashMap<>();

    FurtherBiases(BiasSolver<A> solver, List<Point> stored) {
        this.solver = solver;
        points = stored.stream()
                .<SolvedBias>map(point ->
                        new StoredBias(point, solver.transport().problem().tolerance()))
                .toList();
    }

    @Override
    public Setup setup() {
        return solver.setup();
    }

    @Override
    public List<SolvedBias> points() {
        return points;
    }

    @Override
    public double jumpError() {
        return solver.jumpError();
    }

    @Override
    public Optional<Solution> solve(Series state, double bias) {
        Request request = new Request(state, bias);
        Optional<Solution> found = Optional.ofNullable(solved.get(request))
                .orElseGet(() -> tried(() ->
                        Optional.of(solution(solver.arrive(state, bias), bias)).filter(Solution::converged)));
        solved.put(request, found);
        return found;
    }

    @Override
    public Optional<Solution> follow(Series state, double bias) {
        return tried(() -> solver.along(state, bias).map(reached -> {
            Solution solution = solution(reached.arrival(), reached.bias());
            // Found here, where a failure or a cancellation costs only this bias.
            if (solution.admittance().isEmpty()) {
                solution.current();
            }
            return solution;
        }));
    }

    private Optional<Solution> tried(Supplier<Optional<Solution>> solve) {
        try {
            return solver.transport().isSlow() ? Optional.empty() : solve.get();
        } catch (CancellationException | SolveException e) {
            // The summary then rests on the biases at hand, and states the larger error.
            return Optional.empty();
        }
    }

    private Solution solution(A arrival, double bias) {
        LiveSolution.Known known = new LiveSolution.Known(
                bias,
                COARSE * Math.sqrt(solver.transport().problem().tolerance()),
                solver.jump(arrival),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                List.of(),
                solver.state(arrival));
        return new LiveSolution(
                solver,
                known,
                !solver.converged(arrival),
                () -> solver.coarse(arrival, bias),
                () -> solver.admittance(arrival, bias));
    }
}
