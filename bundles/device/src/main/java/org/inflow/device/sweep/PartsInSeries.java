package org.inflow.device.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Currents;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.Setup;
import org.inflow.device.poisson.Potential;
import org.inflow.device.response.ChargeControl;
import org.inflow.device.transport.Part;
import org.inflow.device.transport.Transport;
import org.inflow.device.transport.Warning;
import org.inflow.numerics.Vectors;

/** Solves each part of a stack as a device of its own, at the biases for which one current flows through all. */
final class PartsInSeries implements BiasSolver<SeriesBalance.Balanced> {
    /** Beyond this {@link Validity#DEPLETED}, the reservoir no longer parts the stack. */
    private static final double PUNCHED_THROUGH = 0.5;

    /** The slopes that correct the parts' currents are good to about this share. */
    private static final double SLOPE_ERROR = 0.1;

    /** In nm: nodes of two parts that are closer than this are one. */
    private static final double SAME_NODE = 1e-6;

    private final Transport whole;
    private final Setup setup;
    private final List<MeshSolver> parts;
    private final Map<Integer, Mesh> meshes = new ConcurrentHashMap<>();

    PartsInSeries(Transport whole) {
        this.whole = whole;
        setup = whole.setup();
        if (whole.problem().plan().has(Keys.FREQUENCIES)) {
            ChargeControl.check(whole);
        }
        parts = whole.parts().stream()
                .map(part -> new MeshSolver(part.transport()))
                .toList();
    }

    @Override
    public Transport transport() {
        return whole;
    }

    @Override
    public Setup setup() {
        return setup;
    }

    /** The nodes of all parts. */
    @Override
    public Mesh mesh(int level) {
        return meshes.computeIfAbsent(level, key -> {
            double[] all = IntStream.range(0, parts.size())
                    .boxed()
                    .flatMapToDouble(i -> Arrays.stream(parts.get(i).mesh(level).nodes())
                            .map(x -> x + whole.parts().get(i).start()))
                    .sorted()
                    .toArray();
            double[] nodes = IntStream.range(0, all.length)
                    .filter(i -> i == 0 || all[i] - all[i - 1] > SAME_NODE)
                    .mapToDouble(i -> all[i])
                    .toArray();
            return new Mesh(nodes, new int[] {0, nodes.length - 1});
        });
    }

    @Override
    public SeriesBalance.Balanced arrive(Series state, double bias) {
        return SeriesBalance.at(
                parts, whole.parts().stream().mapToInt(Part::sign).toArray(), state, bias);
    }

    @Override
    public Series state(SeriesBalance.Balanced arrival) {
        return arrival.state();
    }

    @Override
    public Solved complete(SeriesBalance.Balanced arrival, double bias) {
        Refinement[] refined = new Refinement[parts.size()];
        double[] elastances = new double[parts.size()];
        double[] resistances = new double[parts.size()];
        whole.problem().run().workers().forEach(parts.size(), (i, worker) -> {
            SeriesBalance.Trial trial = arrival.trials().get(i);
            refined[i] = Refinement.of(parts.get(i), trial.arrived(), trial.corrected());
            elastances[i] = arrival.converged()
                    ? 1
                            / LocalSlopes.capacitance(
                                    parts.get(i),
                                    trial.arrival().iterate(),
                                    trial.arrived().bias())
                    : Double.NaN;
            // A metal's current turns on within a few kT, which differences between the biases would blur.
            resistances[i] = arrival.converged() && setup.hasMetal()
                    ? 1
                            / LocalSlopes.conductance(
                                    parts.get(i),
                                    trial.arrived().bias(),
                                    refined[i].solution().flow().current())
                    : Double.NaN;
        });
        Refinement joined = joined(List.of(refined), arrival, bias);
        return new Solved(
                joined,
                validity(List.of(refined), joined, arrival.converged()),
                Optional.of(arrival.history()),
                OptionalDouble.empty(),
                LocalSlopes.known(1 / Arrays.stream(resistances).sum()),
                LocalSlopes.known(1 / Arrays.stream(elastances).sum()));
    }

    @Override
    public boolean converged(SeriesBalance.Balanced arrival) {
        return arrival.converged();
    }

    @Override
    public MeshSolution coarse(SeriesBalance.Balanced arrival, double bias) {
        List<Refinement> unchecked = arrival.trials().stream()
                .map(trial -> Refinement.unchecked(trial.corrected().orElse(trial.arrived())))
                .toList();
        return joined(unchecked, arrival, bias).solution();
    }

    @Override
    public OptionalDouble jump(SeriesBalance.Balanced arrival) {
        return arrival.jump();
    }

    /** The balance takes steps of up to 40 mV for each part. */
    @Override
    public double jumpError() {
        return 0.04 * parts.size();
    }

    /** The parts' currents differ a little. Their mean, weighted by resistance, is what moving the reservoirs would give. */
    private Refinement joined(List<Refinement> refined, SeriesBalance.Balanced arrival, double bias) {
        List<MeshSolution> solutions =
                refined.stream().map(Refinement::solution).toList();
        double[] currents = IntStream.range(0, solutions.size())
                .mapToDouble(i ->
                        whole.parts().get(i).sign() * solutions.get(i).flow().current())
                .toArray();
        double[] weights = arrival.weights();
        double current = bias == 0 ? 0 : Vectors.dot(weights, currents);
        double error = bias == 0
                ? 0
                : IntStream.range(0, currents.length)
                        .mapToDouble(i -> Math.abs(weights[i])
                                * (refined.get(i).currentError() + SLOPE_ERROR * Math.abs(currents[i] / current - 1)))
                        .sum();
        int level = whole.meshes().reportedLevel();
        double[] nodes = mesh(level).nodes();
        SeriesFlow flow = new SeriesFlow(whole, solutions, nodes, bias, current);
        Potential potential = Potential.nodal(Vectors.add(
                flow.potentialAt(nodes), -1, whole.problem().device().bandEdge().at(nodes)));
        return new Refinement(
                new MeshSolution(
                        level,
                        bias,
                        potential,
                        flow,
                        solutions.stream()
                                .max(Comparator.comparingDouble(MeshSolution::residual))
                                .flatMap(MeshSolution::iterate)),
                error,
                refined.stream().mapToDouble(Refinement::densityError).max().orElseThrow(),
                Series.of());
    }

    private Validity validity(List<Refinement> refined, Refinement joined, boolean balanced) {
        SeriesFlow flow = (SeriesFlow) joined.solution().flow();
        String at = "At " + Numbers.rounded(joined.solution().bias(), 9) + " V, ";
        if (flow.depletion() > PUNCHED_THROUGH) {
            return new Validity(
                    Optional.of(
                            at + "a reservoir is depleted right through, and no longer parts the stack. Stay at lower"
                                    + " biases, or make it thicker or more doped."
                                    + (setup.hasMetal()
                                            ? " With negf.reservoirs = [], the stack has one Fermi level, which suits a reverse bias."
                                            : "")),
                    Map.of(Validity.UNPHYSICAL, 1.0));
        }
        Map<String, Double> measures = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            Validity own = Validity.on(parts.get(i).problem(), refined.get(i));
            if (own.failure().isPresent()) {
                return new Validity(
                        Optional.of(at + "part " + (i + 1) + " failed. "
                                + own.failure().get()),
                        own.measures());
            }
            own.measures().forEach((name, value) -> measures.merge(name, value, Math::max));
        }
        if (!balanced) {
            return new Validity(
                    Optional.of(at
                            + "no sharing of the bias gives the parts one current. Try smaller steps of study.bias."),
                    Map.of());
        }
        measures.put(Warning.UNSCREENED, Validity.unscreened(whole.problem(), flow));
        measures.put(Validity.DEPLETED, flow.depletion());
        return new Validity(Optional.empty(), measures);
    }

    /** None, since a part's state would not fit the mesh of the next design. */
    @Override
    public Optional<Currents> currents() {
        return Optional.empty();
    }
}
