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
import org.inflow.api.plan.Series;
import org.inflow.device.analysis.Admittances;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Caution;
import org.inflow.device.transport.Transport;
import org.inflow.numerics.Vectors;

/** Solves each part of a stack as a device of its own, at the biases for which one current flows through all. */
final class PartsInSeries implements BiasSolver<SeriesBalance.Balanced> {
    /** Beyond this {@link Verdict#DEPLETED}, the reservoir no longer parts the stack. */
    private static final double PUNCHED_THROUGH = 0.5;

    /** The slopes that correct the parts' currents are good to about this share. */
    private static final double SLOPE_ERROR = 0.1;

    /** In nm: nodes of two parts that are closer than this are one. */
    private static final double SAME_NODE = 1e-6;

    private final Transport whole;
    private final List<DeviceSolver> parts;
    private final Map<Integer, Mesh> meshes = new ConcurrentHashMap<>();

    PartsInSeries(Transport whole) {
        this.whole = whole;
        parts = whole.parts().stream()
                .map(part -> new DeviceSolver(part.transport()))
                .toList();
    }

    @Override
    public Transport transport() {
        return whole;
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
        return SeriesBalance.at(parts, state, bias);
    }

    @Override
    public Series state(SeriesBalance.Balanced arrival) {
        return arrival.state();
    }

    @Override
    public Solved complete(SeriesBalance.Balanced arrival, double bias) {
        Refinement[] refined = new Refinement[parts.size()];
        double[] elastances = new double[parts.size()];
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
        });
        Refinement joined = joined(List.of(refined), arrival, bias);
        return new Solved(
                joined,
                verdict(List.of(refined), joined, arrival.converged()),
                Optional.of(arrival.history()),
                OptionalDouble.empty(),
                Double.NaN,
                1 / Arrays.stream(elastances).sum());
    }

    @Override
    public Optional<Solution> coarse(SeriesBalance.Balanced arrival, double bias) {
        List<Refinement> unchecked = arrival.trials().stream()
                .map(trial -> Refinement.unchecked(trial.corrected().orElse(trial.arrived())))
                .toList();
        return arrival.converged()
                ? Optional.of(joined(unchecked, arrival, bias).solution())
                : Optional.empty();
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
        List<Solution> solutions = refined.stream().map(Refinement::solution).toList();
        double[] currents = solutions.stream()
                .mapToDouble(solution -> solution.flow().current())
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
                new Solution(
                        level,
                        bias,
                        potential,
                        flow,
                        solutions.stream()
                                .max(Comparator.comparingDouble(Solution::residual))
                                .flatMap(Solution::iterate)),
                error,
                refined.stream().mapToDouble(Refinement::densityError).max().orElseThrow(),
                Series.of());
    }

    private Verdict verdict(List<Refinement> refined, Refinement joined, boolean balanced) {
        SeriesFlow flow = (SeriesFlow) joined.solution().flow();
        String at = "At " + Numbers.rounded(joined.solution().bias(), 9) + " V, ";
        if (flow.depletion() > PUNCHED_THROUGH) {
            return new Verdict(
                    Optional.of(
                            at + "a reservoir is depleted right through, and no longer parts the stack. Stay at lower"
                                    + " biases, or make it thicker or more doped."),
                    Map.of(Verdict.UNPHYSICAL, 1.0));
        }
        Map<String, Double> measures = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            Verdict own = Verdict.on(parts.get(i).problem(), refined.get(i));
            if (own.failure().isPresent()) {
                return new Verdict(
                        Optional.of(at + "part " + (i + 1) + " failed. "
                                + own.failure().get()),
                        own.measures());
            }
            own.measures().forEach((name, value) -> measures.merge(name, value, Math::max));
        }
        if (!balanced) {
            return new Verdict(
                    Optional.of(at
                            + "no sharing of the bias gives the parts one current. Try smaller steps of study.bias."),
                    Map.of());
        }
        measures.put(Caution.UNSCREENED, Verdict.unscreened(whole.problem(), flow));
        measures.put(Verdict.DEPLETED, flow.depletion());
        return new Verdict(Optional.empty(), measures);
    }

    /** None, since a part's state would not fit the mesh of the next design. */
    @Override
    public Optional<Currents> currents() {
        return Optional.empty();
    }

    /** Refuses a plan that asks for frequencies. */
    @Override
    public Admittances admittances() {
        return new SweepAdmittances(new DeviceSolver(whole));
    }
}
