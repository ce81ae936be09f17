package org.inflow.device.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Constants;
import org.inflow.api.Numbers;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Currents;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.device.analysis.Analyses;
import org.inflow.device.analysis.DeviceSummary;
import org.inflow.device.analysis.StoredBias;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Outputs;
import org.inflow.device.transport.Transport;
import org.inflow.numerics.Vectors;

/**
 * Solves a plan's biases in turn, and makes a point of each.
 *
 * @param <A> what the solver's first stage yields
 */
final class SweepCalculation<A> implements Calculation, Lookahead.Stages<A> {

    private final BiasSolver<A> solver;
    private final Transport transport;
    private final DeviceProblem problem;
    private final Series biases;
    private final double[] positions;
    private final Profile doping;
    private final Optional<Circuit> circuit;
    private final Analyses analyses;
    private final Lookahead<A> lookahead;

    SweepCalculation(BiasSolver<A> solver) {
        this.solver = solver;
        transport = solver.transport();
        problem = transport.problem();
        biases = problem.plan().get(Keys.BIAS);
        Meshes meshes = transport.meshes();
        Optional<double[]> asked = DeviceTables.positions(problem.plan());
        HeapCheck.require(
                transport, asked.map(list -> (long) list.length).orElse(meshes.cells(meshes.reportedLevel())));
        positions = asked.orElseGet(() -> solver.mesh(meshes.reportedLevel()).nodes());
        doping = problem.device().doping();
        circuit = Circuit.of(problem.plan());
        analyses = new Analyses(transport, ownTables());
        // With a single mesh there is next to nothing to do after the first stage.
        Workers workers = meshes.mode() == Meshes.Mode.SINGLE
                ? Workers.serial()
                : problem.run().workers();
        lookahead = new Lookahead<>(this, biases.size(), workers);
    }

    @Override
    public int points() {
        return biases.size();
    }

    @Override
    public List<String> tables() {
        return Stream.concat(ownTables().stream(), analyses.tables().stream()).toList();
    }

    private List<String> ownTables() {
        return Stream.concat(
                        Stream.of("iv", "profile", "profile_mesh", "contacts", "convergence"),
                        transport.tables().stream())
                .toList();
    }

    @Override
    public Point solve(int index, Series state) {
        return lookahead.solve(index, state);
    }

    @Override
    public Optional<Currents> currents() {
        return solver.currents();
    }

    @Override
    public boolean endsAfter(Point point) {
        return point.scalars().containsKey(Validity.UNPHYSICAL);
    }

    @Override
    public Series state(A arrival) {
        return solver.state(arrival);
    }

    @Override
    public A arrive(int index, Series state) {
        return solver.arrive(state, biases.get(index));
    }

    /** The error estimate and all outputs of a bias. */
    @Override
    public Point complete(int index, A arrival) {
        double bias = biases.get(index);
        BiasSolver.Solved solved = solver.complete(arrival, bias);
        Refinement refined = solved.refined();
        MeshSolution solution = refined.solution();
        Flow flow = solution.flow();
        Validity validity = solved.validity();
        Outputs outputs = flow.outputs(index, positions);

        List<Table> tables = new ArrayList<>();
        Table iv = DeviceTables.iv(
                bias,
                flow.current(),
                solved.history().map(Series::size).orElse(transport.prescribedIterations()),
                validity.failure().isEmpty(),
                validity.failure().isEmpty() ? refined.currentError() : Double.NaN,
                solution.residual());
        Table row = DeviceTables.widened(iv, outputs.ivColumns());
        tables.add(circuit.map(outer -> outer.atTerminals(row)).orElse(row));
        tables.add(profile(solution, positions, index));
        if (problem.plan().has(Keys.POSITIONS) && transport.drawsBands()) {
            // A band diagram needs more than the few positions that were asked for.
            tables.add(new Table(
                    "profile_mesh",
                    profile(solution, solver.mesh(0).nodes(), index).columns()));
        }
        tables.addAll(outputs.tables());
        tables.add(DeviceTables.contacts(index, bias, problem.contacts()));
        LiveSolution.Known known = new LiveSolution.Known(
                bias,
                Double.isNaN(refined.currentError()) ? problem.tolerance() : refined.currentError(),
                solver.jump(arrival),
                solved.conductance(),
                solved.capacitance(),
                tables,
                state(arrival));
        analyses.atBias(
                new LiveSolution(
                        solver,
                        known,
                        validity.failure().isPresent(),
                        () -> solution,
                        () -> solver.admittance(solution)),
                index,
                tables);
        solved.history().ifPresent(history -> tables.add(DeviceTables.convergence(index, bias, history)));

        Map<String, Double> scalars = new LinkedHashMap<>(validity.measures());
        scalars.put(StoredBias.CELLS, (double) solver.mesh(solution.level()).cells());
        solver.jump(arrival).ifPresent(end -> scalars.put(StoredBias.JUMP, end));
        solved.conductance().ifPresent(value -> scalars.put(StoredBias.CONDUCTANCE, value));
        solved.capacitance().ifPresent(value -> scalars.put(StoredBias.CAPACITANCE, value));
        scalars.values().removeIf(value -> value.isNaN());
        List<String> warnings = new ArrayList<>(outputs.warnings());
        if (validity.failure().isEmpty()) {
            solved.abandoned()
                    .ifPresent(from -> warnings.add("The solution could not be followed from "
                            + Numbers.rounded(from, 6) + " to " + Numbers.rounded(bias, 6)
                            + " V, so from there on it may lie on another branch. Use trace to see the branches."));
        }
        Optional<String> failure = validity.failure()
                .map(cause -> scalars.containsKey(Validity.UNPHYSICAL) && index + 1 < biases.size()
                        ? cause + " The sweep stops here."
                        : cause);
        return new Point(tables, outputs.fields(), scalars, warnings, failure, state(arrival));
    }

    private Table profile(MeshSolution solution, double[] at, int index) {
        Flow flow = solution.flow();
        double[] dopants = doping.at(at);
        Table profile =
                DeviceTables.profile(index, solution.bias(), at, flow.potentialAt(at), flow.densityAt(at), dopants);
        return problem.contacts().donors().isEmpty()
                ? profile
                : DeviceTables.widened(
                        profile,
                        List.of(Column.real(
                                "ionised_cm3",
                                "cm^-3",
                                Vectors.scaled(Constants.PER_CM3, Vectors.add(dopants, -1, flow.boundAt(at))))));
    }

    @Override
    public Map<String, Double> knownScalars() {
        return DeviceSummary.known(transport);
    }

    @Override
    public Summary summarise(List<Point> points) {
        Summary found = analyses.ofSweep(new FurtherBiases<>(solver, points));
        List<String> warnings = Warnings.on(
                transport,
                IntStream.range(0, points.size())
                        .mapToObj(i -> new Warnings.Measured(
                                biases.get(i), points.get(i).scalars()))
                        .toList());
        warnings.addAll(found.warnings());
        return new Summary(found.scalars(), found.tables(), warnings);
    }
}
