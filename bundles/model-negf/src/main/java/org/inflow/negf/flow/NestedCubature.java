package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Constants;
import org.inflow.api.SolveException;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Quadrature;
import org.inflow.api.plan.Series;
import org.inflow.negf.band.Band;
import org.inflow.negf.spectral.Features;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.Transmissions;
import org.inflow.numerics.Integration;
import org.inflow.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/** The rule of any quadrature: it integrates over t = ck², and for each t that it asks for, over energy. */
final class NestedCubature implements Cubature {
    /** A quadrature that wants more slices than this is chasing the errors of those that it has. */
    private static final int MOST_SLICES = 3000;

    /** The roughest that a slice may be, however few electrons it has. */
    private static final double ROUGHEST = 0.1;

    /** The nodes in energy at one t, and the band for which they were chosen. */
    private record Row(Band scanned, Features features, double sharpest, Integration.Rule rule) {}

    private final Quadrature quadrature;
    private final RealAxis axis;
    private final Region region;
    private final Slicing slicing;
    private final Accuracy accuracy;

    /** Empty if a supply function has done that integral. */
    private final Optional<TransverseGrid> grid;

    private final Map<Double, Row> rows = new ConcurrentHashMap<>();

    /** Its places are t and its weights ∫ dt/(2πc); null until it is found. */
    private Integration.@Nullable Rule across;

    private List<States> states = List.of();

    private NestedCubature(
            Quadrature quadrature,
            RealAxis axis,
            Region region,
            double[] levels,
            Accuracy accuracy,
            Optional<TransverseGrid> grid) {
        this.quadrature = quadrature;
        this.axis = axis;
        this.region = region;
        this.accuracy = accuracy;
        this.grid = grid;
        slicing = new Slicing(axis, region, levels);
    }

    static NestedCubature of(
            Quadrature quadrature, RealAxis axis, Region region, double[] levels, Accuracy accuracy, boolean slopes) {
        Optional<TransverseGrid> grid = region.supply().isPresent()
                ? Optional.empty()
                : Optional.of(TransverseGrid.of(axis, region, levels, accuracy.across(), slopes));
        return new NestedCubature(quadrature, axis, region, levels, accuracy, grid);
    }

    @Override
    public boolean serves(Band band, double[] levels) {
        return grid.map(own -> own.serves(band, levels)).orElse(band.distance(axis.band()) < Double.POSITIVE_INFINITY);
    }

    @Override
    public Cubature movedTo(RealAxis other, Region its, double[] levels) {
        NestedCubature moved = new NestedCubature(quadrature, other, its, levels, accuracy, grid);
        moved.across = across;
        moved.rows.putAll(rows);
        moved.rows.values().removeIf(row -> !(other.band().shiftFrom(row.scanned()) < DRIFT * row.sharpest()));
        return moved;
    }

    @Override
    public Errors refine(ErrorBudget budget, Accuracy wanted) {
        Integration.Rule outer = across == null ? across(budget) : across;
        across = outer;
        List<Row> used = rows(outer.places(), budget);
        rows.values().retainAll(Set.copyOf(used));
        List<List<States>> slices = IntStream.range(0, used.size())
                .mapToObj(i -> states(used.get(i), outer.weights()[i]))
                .toList();
        states = slices.stream().flatMap(List::stream).toList();
        double[] errors = budget
                .shares(
                        slices,
                        used.stream()
                                .<ToDoubleFunction<double[]>>map(
                                        row -> terms -> row.rule().error() * Math.abs(Vectors.sum(terms, terms.length)))
                                .toList())
                .stream()
                .mapToDouble(budget::alongError)
                .toArray();
        return new Errors(Math.sqrt(Vectors.dot(errors, errors)), outer.error());
    }

    private Integration.Rule across(ErrorBudget budget) {
        if (grid.isEmpty()) {
            return new Integration.Rule(new double[] {0}, new double[] {1}, Series.of(), 0);
        }
        double mass = grid.get().mass();
        double measure = mass / (2 * Math.PI * Constants.KINETIC);
        Domain graded = grid.get().domain();
        List<Domain.Peak> peaks = Stream.concat(
                        graded.peaks().stream(),
                        Stream.of(new Domain.Peak(0, grid.get().origin())))
                .toList();
        Integration.Rule rule = Integration.rule(
                quadrature,
                new Domain(0, graded.to(), Series.of(), peaks, List.of(), graded.to()),
                new Quadrature.Accuracy(accuracy.across(), Series.of(Vectors.scaled(1 / measure, budget.floors()))),
                places -> {
                    List<double[]> sums = rows(Vectors.scaled(mass, places), budget).stream()
                            .map(row -> sums(row, budget))
                            .toList();
                    return IntStream.range(0, budget.floors().length)
                            .mapToObj(component -> sums.stream()
                                    .mapToDouble(sum -> sum[component])
                                    .toArray())
                            .toArray(double[][]::new);
                });
        return new Integration.Rule(
                Vectors.scaled(mass, rule.places()),
                Vectors.scaled(measure, rule.weights()),
                rule.values(),
                rule.error());
    }

    /** The integrals over energy, with what the narrow states add. */
    private double[] sums(Row row, ErrorBudget budget) {
        double[] sums = row.rule().values().toArray();
        Slice.narrow(row.features(), axis.terminals(), 1).ifPresent(narrow -> {
            double[][] values = budget.integrands(narrow);
            Arrays.setAll(sums, component -> sums[component] + Vectors.dot(values[component], narrow.weights));
        });
        return sums;
    }

    private List<Row> rows(double[] transverse, ErrorBudget budget) {
        double[] missing =
                Arrays.stream(transverse).filter(t -> !rows.containsKey(t)).toArray();
        if (rows.size() + missing.length > MOST_SLICES) {
            throw new SolveException(quadrature.label() + " asked for more than " + MOST_SLICES
                    + " values of k. Loosen solver.tolerance");
        }
        List<Features> features = slicing.scan(missing);
        axis.band()
                .problem()
                .common()
                .run()
                .workers()
                .forEach(missing.length, (i, worker) -> rows.put(missing[i], row(features.get(i), budget)));
        return Arrays.stream(transverse)
                .mapToObj(t -> Objects.requireNonNull(rows.get(t)))
                .toList();
    }

    private Row row(Features features, ErrorBudget budget) {
        double transverse = features.line().fixed();
        Domain domain = slicing.domain(features);
        double sharpest = Slicing.sharpest(domain);
        Series own = Series.of(new double[budget.floors().length]);
        if (!(domain.to() > domain.from())) {
            return new Row(axis.band(), features, sharpest, new Integration.Rule(new double[0], new double[0], own, 0));
        }
        // A slice that the emitter hardly supplies may be that much rougher.
        double slack = region.typicalSupply(0) / (region.typicalSupply(transverse) + Double.MIN_NORMAL);
        double allowed = Math.min(ROUGHEST, accuracy.inEnergy(sharpest) * Math.max(1, slack / 10));
        // The peaks are all named, so the first pieces may be long.
        Domain whole = new Domain(
                domain.from(), domain.to(), Series.of(), domain.sharpPeaks(), List.of(), domain.to() - domain.from());
        Integration.Rule rule = Integration.rule(quadrature, whole, new Quadrature.Accuracy(allowed, own), energies -> {
            double[] outside =
                    Arrays.stream(energies).map(features::outsideGaps).toArray();
            double[][] values = budget.integrands(solved(transverse, energies, outside));
            Arrays.stream(values).forEach(each -> Vectors.multiplyLanes(each, outside, outside.length));
            return values;
        });
        return new Row(axis.band(), features, features.gaps().isEmpty() ? sharpest : 0, rule);
    }

    private States solved(double transverse, double[] energies, double[] weights) {
        double[] same = new double[energies.length];
        Arrays.fill(same, transverse);
        return new States(transverse, energies, weights, new Transmissions(axis).of(energies, same), List.of());
    }

    private List<States> states(Row row, double weight) {
        double[] energies = row.rule().places();
        double[] weights = new double[energies.length];
        Arrays.setAll(
                weights, i -> weight * row.rule().weights()[i] * row.features().outsideGaps(energies[i]));
        return Stream.concat(
                        Stream.of(solved(row.features().line().fixed(), energies, weights)),
                        Slice.narrow(row.features(), axis.terminals(), weight).stream())
                .toList();
    }

    @Override
    public double sharpest() {
        return rows.values().stream().mapToDouble(Row::sharpest).min().orElseThrow();
    }

    @Override
    public List<States> states() {
        return states;
    }

    @Override
    public boolean isDegenerate() {
        return rows.values().stream().anyMatch(row -> row.features().isDegenerate());
    }
}
