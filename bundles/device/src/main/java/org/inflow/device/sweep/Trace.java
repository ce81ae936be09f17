package org.inflow.device.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.model.Study;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.api.transport.DeviceModel;
import org.inflow.device.analysis.SweepReport;
import org.inflow.device.poisson.Coupling;
import org.inflow.device.poisson.Iterate;
import org.inflow.device.poisson.Potential;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.numerics.ArcLength;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/** The whole self-consistent I-V curve between two biases, Z-shaped where the device is bistable. */
@Component(service = Service.class)
public final class Trace implements Study {
    private static final Parameter<Double> FROM = Parameter.quantity(
                    "trace.from", Dimension.VOLTAGE, "By default the deck's first bias")
            .within(-50, 50);
    private static final Parameter<Double> TO = Parameter.quantity(
                    "trace.to", Dimension.VOLTAGE, "By default the deck's bias furthest from that")
            .within(-50, 50);

    private static final int LEAST_POINTS = 80;
    private static final int MOST_POINTS = 5000;
    private static final int PATIENCE = 60;

    private record Sample(
            double bias,
            double current,
            double sheet,
            int branch,
            Map<String, Double> measures,
            Optional<String> failure) {}

    @Override
    public Description description() {
        return Description.of(
                "trace", "Follow the I-V curve through its folds, the unstable middle branch included", FROM, TO);
    }

    @Override
    public Result run(Plan plan, Run run) {
        if (!(run.choose(Model.class, plan, Keys.MODEL) instanceof DeviceModel model)) {
            throw plan.refuse(Keys.MODEL, "trace needs the model of a layered device, such as negf or schrodinger");
        }
        Series biases = plan.get(Keys.BIAS);
        double from = plan.find(FROM).orElse(biases.get(0));
        double to = plan.find(TO)
                .orElse(biases.stream().reduce(from, (a, b) -> Math.abs(b - from) > Math.abs(a - from) ? b : a));
        if (Math.abs(to - from) < 1e-6) {
            throw plan.refuse(plan.has(TO) ? TO : Keys.BIAS, "trace needs a range of bias; give one here or with --to");
        }
        MeshSolver solver =
                new MeshSolver(SelfConsistentSolver.transport(model, plan.with(Keys.BIAS, Series.of(from, to)), run));
        DeviceProblem problem = solver.problem();
        if (!problem.isSelfConsistent()) {
            throw plan.refuse(Keys.POISSON, "a prescribed potential has no folds to trace; use run instead");
        }
        if (problem.contacts().isAtRest()) {
            throw plan.refuse(Keys.MODEL, "without two contacts, a stack has no folds to trace; use run instead");
        }
        if (!solver.transport().parts().isEmpty()) {
            throw plan.refuse(
                    Keys.MODEL,
                    "trace cannot follow parts in series. For their stable branches, run a sweep that goes up and comes back");
        }
        Optional<Circuit> circuit = Circuit.of(plan);
        List<Sample> samples = new ArrayList<>();
        Optional<String> stop = follow(solver, from, to, samples);

        List<String> warnings = Warnings.on(
                solver.transport(),
                samples.stream()
                        .map(sample -> new Warnings.Measured(sample.bias(), sample.measures()))
                        .toList());
        Optional<String> failure = samples.stream()
                .flatMap(sample -> sample.failure().stream())
                .findFirst()
                .or(() -> stop);
        samples.removeIf(sample -> sample.failure().isPresent());

        SweepReport scalars = new SweepReport();
        String holdsFor = "a trace from " + Numbers.rounded(from, 6) + (to > from ? " V upwards" : " V downwards");
        for (int i = 1; i < samples.size(); i++) {
            if (samples.get(i).branch() != samples.get(i - 1).branch()) {
                String fold = "fold_" + samples.get(i).branch();
                List<Sample> around = samples.subList(Math.max(0, i - 2), i + 1);
                scalars.scalar(
                        fold + "_bias_V",
                        samples.get(i - 1).bias(),
                        reach(around, Sample::bias, problem.tolerance()),
                        holdsFor);
                scalars.scalar(
                        fold + "_current_A_cm2",
                        samples.get(i - 1).current(),
                        reach(around, Sample::current, problem.tolerance()),
                        holdsFor);
            }
        }
        Table curve = Table.of(
                "trace",
                Column.real(
                        "bias_V",
                        "V",
                        samples.stream().mapToDouble(Sample::bias).toArray()),
                Column.real(
                        "current_A_cm2",
                        "A/cm^2",
                        samples.stream().mapToDouble(Sample::current).toArray()),
                Column.real(
                        "sheet_density_cm2",
                        "cm^-2",
                        samples.stream().mapToDouble(Sample::sheet).toArray()),
                Column.integer(
                        "branch", samples.stream().mapToInt(Sample::branch).toArray()));
        scalars.table(circuit.map(outer -> outer.atTerminals(curve)).orElse(curve));
        scalars.table(DeviceTables.layers(problem.plan()));
        Summary summary = scalars.summary();
        return new Result(
                plan.get(Keys.TITLE),
                "",
                summary.tables(),
                List.of(),
                summary.scalars(),
                warnings,
                failure.stream().toList(),
                List.of(),
                0);
    }

    /** The error of the value at the last sample but one. The fold itself lies between that sample's neighbours. */
    private static double reach(List<Sample> around, ToDoubleFunction<Sample> quantity, double share) {
        double value = quantity.applyAsDouble(around.get(around.size() - 2));
        double furthest = around.stream()
                .mapToDouble(quantity)
                .map(other -> Math.abs(other - value))
                .max()
                .orElseThrow();
        return furthest + share * Math.abs(value);
    }

    /** Adds the curve's points, and says why if it stops short. */
    private static Optional<String> follow(MeshSolver solver, double from, double to, List<Sample> samples) {
        Coupling coupling = solver.coupling(solver.meshes().reportedLevel());
        Iterate start = solver.continuation(solver.meshes().reportedLevel())
                .advance(Series.of(), from)
                .iterate();
        if (!start.converged()) {
            return Optional.of("The first point, at " + Numbers.exact(from) + " V, did not converge.");
        }
        double[] first = start.potential().toArray();
        double[] response =
                coupling.equation().biasResponse(first, start.density().toArray(), from);
        ArcLength arc =
                new ArcLength(coupling::improve, coupling.target(), first, response, from, (to - from) / LEAST_POINTS);
        samples.add(sample(solver, first, from, 0));
        double heading = to - from;
        while (samples.size() < MOST_POINTS) {
            Sample last = samples.get(samples.size() - 1);
            if (last.failure().isPresent()) {
                break;
            }
            double[] before = arc.potential();
            if (!arc.advance() || (arc.bias() - from) / (to - from) < -1) {
                break;
            }
            int branch = last.branch() + ((arc.bias() - last.bias()) * heading < 0 ? 1 : 0);
            heading = branch == last.branch() ? heading : -heading;
            if ((arc.bias() - to) * (to - from) >= 0) {
                double[] guess = Vectors.add(
                        before,
                        (to - last.bias()) / (arc.bias() - last.bias()),
                        Vectors.add(arc.potential(), -1, before));
                Iterate end = coupling.solve(
                        guess,
                        to,
                        new Coupling.Goal(coupling.target(), 0, PATIENCE, Vectors.distance(before, arc.potential())));
                samples.add(
                        end.converged()
                                ? sample(solver, end.potential().toArray(), to, branch)
                                : sample(solver, arc.potential(), arc.bias(), branch));
                return Optional.empty();
            }
            samples.add(sample(solver, arc.potential(), arc.bias(), branch));
            solver.problem().run().progress(Math.max(0, (arc.bias() - from) / (to - from)));
        }
        return Optional.of("The curve could not be followed beyond "
                + Numbers.rounded(samples.get(samples.size() - 1).bias(), 6) + " V. The points up to there are valid.");
    }

    /** The sheet density is that between the outermost barriers, where the band edge is above both contacts'. */
    private static Sample sample(MeshSolver solver, double[] potential, double bias, int branch) {
        int level = solver.meshes().reportedLevel();
        MeshSolution solution = solver.solution(level, Potential.nodal(potential), bias, Optional.empty());
        Validity validity = Validity.on(solver.problem(), Refinement.unchecked(solution));
        double[] density = solution.flow().density();
        Mesh mesh = solver.mesh(level);
        double[] edge = solver.problem().device().bandEdge().at(mesh.nodes());
        double[] weights = Interpolation.integrationWeights(
                mesh, Math.max(2, solver.transport().convergence().order()));
        double contacts = Math.max(edge[0], edge[mesh.cells()]);
        double threshold = (contacts + Arrays.stream(edge).max().orElseThrow()) / 2;
        int[] barrier = IntStream.range(0, density.length)
                .filter(node -> edge[node] >= threshold)
                .toArray();
        double sheet = IntStream.rangeClosed(barrier[0], barrier[barrier.length - 1])
                .mapToDouble(node -> weights[node] * density[node])
                .sum();
        return new Sample(
                bias,
                solution.flow().current(),
                sheet * Constants.PER_CM2,
                branch,
                validity.measures(),
                validity.failure());
    }

    @Override
    public List<String> tables() {
        return List.of("trace", "layers", SweepReport.ERRORS);
    }
}
