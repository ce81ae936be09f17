package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.method.NodalQuadrature;
import org.inflow.negf.band.Band;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.SpectralValues;
import org.inflow.negf.spectral.Transmissions;
import org.inflow.numerics.Vectors;

/** The rule of a quadrature that hands out its nodes: those in t = ck² are slices, each with its own in energy. They share one error. */
final class NodalCubature implements Cubature {
    /** The errors of different slices are unrelated, so they add as squares. This factor allows for chance. */
    private static final double CHANCE = 1.3;

    /** About this many slices carry most of the electrons, and share the error. */
    private static final double LEADING_SLICES = 8;

    /** A longer step leaves too few nodes for their error to be judged. */
    private static final double COARSEST = 2;

    /** A rule that is laid anew in each iteration must not have met its accuracy by luck. */
    private static final double COARSEST_SHARP = 1.1;

    /** A step below this gains nothing against round-off. */
    private static final double FINEST = 1e-3;

    private static final int MOST_VALUES = 3_000_000;

    /** The nodes in t over a mass. */
    private record Across(TransverseGrid grid, NodalQuadrature.Nodes nodes, double step) {
        int size() {
            return nodes.places().length;
        }
    }

    private final NodalQuadrature quadrature;
    private final RealAxis axis;
    private final Region region;
    private final Slicing slicing;

    /** Empty if a supply function has done that integral. */
    private Optional<Across> across;

    private List<Slice> slices = List.of();
    private List<List<States>> states = List.of();

    private NodalCubature(
            NodalQuadrature quadrature, RealAxis axis, Region region, Slicing slicing, Optional<Across> across) {
        this.quadrature = quadrature;
        this.axis = axis;
        this.region = region;
        this.slicing = slicing;
        this.across = across;
    }

    static NodalCubature of(
            NodalQuadrature quadrature,
            RealAxis axis,
            Region region,
            double[] levels,
            Accuracy accuracy,
            boolean slopes) {
        Optional<Across> across = Optional.empty();
        if (region.supply().isEmpty()) {
            TransverseGrid grid = TransverseGrid.of(axis, region, levels, accuracy.across(), slopes);
            // Halving this step would double all the work, so it starts on the safe side.
            double step = step(accuracy.across() / 2);
            across = Optional.of(new Across(grid, quadrature.nodes(grid.domain(), grid.origin(), step), step));
        }
        NodalCubature rule = new NodalCubature(quadrature, axis, region, new Slicing(axis, region, levels), across);
        rule.fill(Collections.nCopies(across.map(Across::size).orElse(1), Optional.empty()), accuracy);
        return rule;
    }

    /** The step that is likely to meet an accuracy. Kinks in the rates make the error fall as 0.05·exp(-4/step) only. */
    private static double step(double accuracy) {
        return Math.min(COARSEST, 4 / Math.log(1 + 0.05 / accuracy));
    }

    /** A slice that the emitter hardly supplies may be that much rougher. */
    private void fill(List<Optional<Slice>> known, Accuracy accuracy) {
        double[] supplies = IntStream.range(0, known.size())
                .mapToDouble(i -> weight(i) * region.typicalSupply(transverse(i)))
                .toArray();
        double norm = Math.sqrt(Vectors.dot(supplies, supplies) / LEADING_SLICES);
        slices = slicing.complete(quadrature, known, i -> {
            double slack = Math.max(1, norm / (supplies[i] + Double.MIN_NORMAL));
            double beside = known.get(Math.min(i + 1, known.size() - 1))
                    .map(Slice::step)
                    .orElse(COARSEST);
            return new Slicing.Order(
                    transverse(i),
                    sharpest -> Math.min(
                            sharpest < Accuracy.SHARP ? Math.min(beside, COARSEST_SHARP) : beside,
                            step(slack * accuracy.inEnergy(sharpest))));
        });
    }

    private double transverse(int slice) {
        return across.map(rule -> rule.grid().mass() * rule.nodes().places()[slice])
                .orElse(0.0);
    }

    /** ∫ dt/(2πc) of a slice. */
    private double weight(int slice) {
        return across.map(
                        rule -> rule.grid().mass() * rule.nodes().weights()[slice] / (2 * Math.PI * Constants.KINETIC))
                .orElse(1.0);
    }

    @Override
    public boolean serves(Band band, double[] levels) {
        return across.map(rule -> rule.grid().serves(band, levels))
                .orElse(band.distance(axis.band()) < Double.POSITIVE_INFINITY);
    }

    @Override
    public Cubature movedTo(RealAxis other, Region its, double[] levels) {
        NodalCubature moved = new NodalCubature(quadrature, other, its, new Slicing(other, its, levels), across);
        moved.slices = moved.slicing.complete(
                quadrature,
                slices.stream().map(slice -> slice.movedTo(other.band())).toList(),
                i -> new Slicing.Order(
                        slices.get(i).transverse(), sharpest -> slices.get(i).step()));
        return moved;
    }

    @Override
    public Errors refine(ErrorBudget budget, Accuracy accuracy) {
        while (true) {
            solve();
            List<ErrorBudget.Share> shares = budget.shares(
                    states,
                    slices.stream()
                            .<ToDoubleFunction<double[]>>map(slice -> slice::error)
                            .toList());
            double[] errors = shares.stream()
                    .mapToDouble(share -> CHANCE * budget.alongError(share))
                    .toArray();
            Errors found = new Errors(
                    Math.sqrt(Vectors.dot(errors, errors)),
                    across.map(rule -> budget.acrossError(shares, rule.nodes()::error))
                            .orElse(0.0));
            double along = accuracy.inEnergy(sharpest());
            long values = slices.stream().mapToLong(Slice::size).sum() * SpectralValues.rows(axis.terminals());
            // What one direction does not need is the other's, unless that is meant to be the finer.
            double spare = Math.max(0, accuracy.across() - found.across()) * Math.min(1, along / accuracy.across());
            // The errors of the slices look like one across them.
            boolean widen = found.across() > found.along() / 2
                    && found.across() > accuracy.across() + Math.max(0, along - found.along())
                    && across.orElseThrow().step() > FINEST;
            if (values > MOST_VALUES || !(halveSlices(errors, along + spare) | widen)) {
                return found;
            }
            if (widen) {
                halveAcross(accuracy);
            }
        }
    }

    private void solve() {
        List<double[]> wanted = slices.stream().map(Slice::unsolved).toList();
        int[] starts = new int[slices.size() + 1];
        Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + wanted.get(i - 1).length);
        double[] energies = new double[starts[slices.size()]];
        double[] transverse = new double[energies.length];
        for (int i = 0; i < slices.size(); i++) {
            System.arraycopy(wanted.get(i), 0, energies, starts[i], wanted.get(i).length);
            Arrays.fill(transverse, starts[i], starts[i + 1], slices.get(i).transverse());
        }
        SpectralValues found = new Transmissions(axis).of(energies, transverse);
        IntStream.range(0, slices.size()).forEach(i -> slices.get(i).take(axis.terminals(), found, starts[i]));
        states = IntStream.range(0, slices.size())
                .mapToObj(i -> slices.get(i).states(axis.terminals(), weight(i)))
                .toList();
    }

    /** Halves the step of the worst slices; false if none needs it or can have it. */
    private boolean halveSlices(double[] errors, double allowed) {
        double left = Vectors.dot(errors, errors);
        boolean changed = false;
        if (left > allowed * allowed) {
            for (int i : IntStream.range(0, errors.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(each -> -errors[each]))
                    .toList()) {
                // Going well below what is allowed saves a round for the few that would be left.
                if (left > 0.6 * allowed * allowed && slices.get(i).step() > FINEST) {
                    slices.get(i).halve();
                    changed = true;
                }
                left -= errors[i] * errors[i];
            }
        }
        return changed;
    }

    private void halveAcross(Accuracy accuracy) {
        across = across.map(rule -> new Across(rule.grid(), rule.nodes().halved(), rule.step() / 2));
        NodalQuadrature.Nodes nodes = across.orElseThrow().nodes();
        fill(
                IntStream.range(0, nodes.places().length)
                        .mapToObj(i ->
                                i % 2 == nodes.firstKept() ? Optional.of(slices.get(i / 2)) : Optional.<Slice>empty())
                        .toList(),
                accuracy);
    }

    @Override
    public double sharpest() {
        return slices.stream().mapToDouble(Slice::sharpest).min().orElseThrow();
    }

    @Override
    public List<States> states() {
        return states.stream().flatMap(List::stream).toList();
    }

    @Override
    public boolean isDegenerate() {
        return slices.stream().anyMatch(Slice::isDegenerate);
    }
}
