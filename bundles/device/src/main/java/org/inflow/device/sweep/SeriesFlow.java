package org.inflow.device.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.inflow.api.analysis.Subbands;
import org.inflow.api.device.Grade;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.device.physics.Contacts;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Outputs;
import org.inflow.device.transport.Part;
import org.inflow.device.transport.Transport;

/** The flows of parts in series as one. Each part describes the stack up to the most neutral place of a reservoir. */
final class SeriesFlow implements Flow {
    /** The places in each reservoir that are tried. */
    private static final int PLACES = 40;

    private final Transport whole;
    private final List<Part> parts;
    private final List<MeshSolution> solutions;
    private final double[] nodes;
    private final double bias;
    private final double current;

    /** The Fermi levels of the contacts and of the reservoirs between them, in eV. */
    private final double[] fermis;

    /** In nm: part i ends at cut i. */
    private final double[] cuts;

    private double depletion;

    SeriesFlow(Transport whole, List<MeshSolution> solutions, double[] nodes, double bias, double current) {
        this.bias = bias;
        this.whole = whole;
        this.solutions = solutions;
        this.nodes = nodes;
        this.current = current;
        parts = whole.parts();
        fermis = new double[parts.size() + 1];
        fermis[0] = whole.problem().contacts().fermiLevels(bias).left();
        cuts = new double[parts.size() - 1];
        for (int i = 0; i < parts.size(); i++) {
            Grade own = levels(i);
            fermis[i + 1] = fermis[i] + (own.right() - own.left());
        }
        IntStream.range(0, cuts.length).forEach(this::cut);
    }

    private void cut(int before) {
        Grade reservoir =
                new Grade(parts.get(before + 1).start(), parts.get(before).end());
        double[] places = IntStream.range(0, PLACES)
                .mapToDouble(i -> reservoir.at((i + 0.5) / PLACES))
                .toArray();
        double[] doping = whole.problem().device().doping().at(places);
        double[] charged = new double[PLACES];
        for (int part = before; part <= before + 1; part++) {
            Flow flow = solutions.get(part).flow();
            double[] own = local(part, places);
            double[] density = flow.densityAt(own);
            double[] bound = flow.boundAt(own);
            Arrays.setAll(
                    charged, i -> charged[i] + (doping[i] > 0 ? Contacts.excess(density[i], doping[i] - bound[i]) : 1));
        }
        int best = IntStream.range(0, PLACES)
                .boxed()
                .min(Comparator.comparingDouble(i -> charged[i]))
                .orElseThrow();
        cuts[before] = places[best];
        depletion = Math.max(depletion, charged[best]);
    }

    /** As {@link Validity#DEPLETED}. */
    double depletion() {
        return depletion;
    }

    private double[] local(int part, double[] positions) {
        return Arrays.stream(positions).map(x -> x - parts.get(part).start()).toArray();
    }

    /** What a part's own energies lack of those of the whole, in eV. */
    private double shift(int part) {
        return fermis[part] - levels(part).left();
    }

    private Grade levels(int part) {
        return parts.get(part)
                .transport()
                .problem()
                .contacts()
                .fermiLevels(solutions.get(part).bias());
    }

    private double[] joined(
            double[] positions, BiFunction<Flow, double[], double[]> values, IntToDoubleFunction added) {
        double[] joined = new double[positions.length];
        for (int part = 0; part < parts.size(); part++) {
            double from = part == 0 ? Double.NEGATIVE_INFINITY : cuts[part - 1];
            double to = part == cuts.length ? Double.POSITIVE_INFINITY : cuts[part];
            int[] own = IntStream.range(0, positions.length)
                    .filter(i -> positions[i] >= from && positions[i] < to)
                    .toArray();
            double[] found = values.apply(
                    solutions.get(part).flow(),
                    local(
                            part,
                            Arrays.stream(own).mapToDouble(i -> positions[i]).toArray()));
            for (int i = 0; i < own.length; i++) {
                joined[own[i]] = found[i] + added.applyAsDouble(part);
            }
        }
        return joined;
    }

    @Override
    public double[] density() {
        return densityAt(nodes);
    }

    @Override
    public double[] densityAt(double[] positions) {
        return joined(positions, Flow::densityAt, part -> 0);
    }

    @Override
    public double[] boundAt(double[] positions) {
        return joined(positions, Flow::boundAt, part -> 0);
    }

    @Override
    public double[] potentialAt(double[] positions) {
        return joined(positions, Flow::potentialAt, this::shift);
    }

    @Override
    public double current() {
        return current;
    }

    @Override
    public double error() {
        return Double.NaN;
    }

    /** The lowest of all parts' levels. A level lies in one part, so it has no dipole with those of another. */
    @Override
    public Optional<Subbands> subbands(int count) {
        record Level(int part, int index, Subbands.Subband own, double energy) {}
        List<Subbands> each = solutions.stream()
                .flatMap(solution -> solution.flow().subbands(count).stream())
                .toList();
        if (each.size() < parts.size()) {
            return Optional.empty();
        }
        List<int[]> kept = IntStream.range(0, parts.size())
                .mapToObj(part -> IntStream.range(0, each.get(part).positions().size())
                        .filter(i -> partAt(parts.get(part).start()
                                        + each.get(part).positions().get(i))
                                == part)
                        .toArray())
                .toList();
        Function<ToDoubleBiFunction<Integer, Integer>, Series> along = value -> Series.of(IntStream.range(
                        0, parts.size())
                .boxed()
                .flatMapToDouble(part -> Arrays.stream(kept.get(part)).mapToDouble(i -> value.applyAsDouble(part, i)))
                .toArray());
        List<Level> levels = IntStream.range(0, parts.size())
                .boxed()
                .flatMap(part -> IntStream.range(0, each.get(part).levels().size())
                        .mapToObj(i -> {
                            Subbands.Subband own = each.get(part).levels().get(i);
                            return new Level(part, i, own, own.energy() + shift(part));
                        }))
                .filter(level -> partAt(parts.get(level.part()).start()
                                + level.own().dipoles().get(level.index()))
                        == level.part())
                .sorted(Comparator.comparingDouble(Level::energy))
                .limit(count)
                .toList();
        ToDoubleBiFunction<Level, Level> dipole = (one, other) -> one.part() != other.part()
                ? 0
                : one.own().dipoles().get(other.index())
                        + (one.index() == other.index() ? parts.get(one.part()).start() : 0);
        return Optional.of(new Subbands(
                along.apply((part, i) ->
                        parts.get(part).start() + each.get(part).positions().get(i)),
                levels.stream()
                        .map(level -> new Subbands.Subband(
                                level.energy(),
                                level.own().density(),
                                level.own().mass(),
                                along.apply((part, i) -> part == level.part()
                                        ? level.own().wave().get(i)
                                        : 0),
                                Series.of(levels.stream()
                                        .mapToDouble(other -> dipole.applyAsDouble(level, other))
                                        .toArray())))
                        .toList()));
    }

    private int partAt(double x) {
        return (int) Arrays.stream(cuts).filter(cut -> cut <= x).count();
    }

    @Override
    public Outputs outputs(int point, double[] positions) {
        Table table = DeviceTables.atBias(
                "parts",
                point,
                bias,
                Column.integer("part", IntStream.rangeClosed(1, parts.size()).toArray()),
                Column.real(
                        "from_nm",
                        "nm",
                        parts.stream().mapToDouble(Part::activeFrom).toArray()),
                Column.real(
                        "to_nm",
                        "nm",
                        parts.stream().mapToDouble(Part::activeTo).toArray()),
                Column.real(
                        "part_bias_V",
                        "V",
                        IntStream.range(0, parts.size())
                                .mapToDouble(i ->
                                        parts.get(i).sign() * solutions.get(i).bias() + 0.0)
                                .toArray()),
                Column.real("fermi_left_eV", "eV", Arrays.copyOf(fermis, parts.size())),
                Column.real("fermi_right_eV", "eV", Arrays.copyOfRange(fermis, 1, fermis.length)));
        return new Outputs(List.of(), List.of(table), List.of(), List.of());
    }
}
