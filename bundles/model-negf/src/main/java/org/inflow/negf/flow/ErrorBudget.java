package org.inflow.negf.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.negf.equilibrium.Window;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.Terminals;
import org.inflow.numerics.Vectors;

/**
 * Judges a rule by three quantities: the charge in the active region, the charge that the emitter lacks, and the current.
 * Each includes what an error in the probes' balance would do to it.
 */
final class ErrorBudget {
    /** About how far, in nm, a state of the active region reaches into the emitter. */
    static final double TAIL_LENGTH = 3;

    /**
     * The sizes against which errors are measured.
     *
     * @param sheet of charges, in nm⁻²
     * @param relative whether a larger charge counts as its own scale, and a small current does too
     */
    record Scale(double sheet, boolean relative) {}

    /** A value for each of the three quantities. */
    record Triple(double inActive, double lacking, double current) {
        static final Triple ZERO = new Triple(0, 0, 0);

        Triple plus(Triple other) {
            return new Triple(inActive + other.inActive, lacking + other.lacking, current + other.current);
        }
    }

    /** What one slice adds, and the error of that. */
    record Share(Triple sum, Triple error) {}

    private final RealAxis axis;
    private final Occupations occupations;
    private final Window window;
    private final Scale scale;
    private Triple sizes = Triple.ZERO;

    ErrorBudget(RealAxis axis, Occupations occupations, Window window, Scale scale) {
        this.axis = axis;
        this.occupations = occupations;
        this.window = window;
        this.scale = scale;
    }

    /** What a quadrature must get right for some states: both charges, and the current between each two terminals. */
    double[][] integrands(States states) {
        Filling filling = occupations.once(states);
        Tally tally = new Tally(axis.terminals(), states, filling);
        List<double[]> rows =
                new ArrayList<>(List.of(tally.inActive(), Vectors.scaled(TAIL_LENGTH, tally.lacking(window))));
        for (int one = 1; one < axis.terminals().count(); one++) {
            for (int other = 0; other < one; other++) {
                double[] flow = filling.difference(other, one);
                Vectors.multiplyLanes(flow, states.values.transmission(one, other), flow.length);
                rows.add(flow);
            }
        }
        return rows.toArray(double[][]::new);
    }

    /** For each of those, the integral over E and t/2πc below which its digits do not matter. */
    double[] floors() {
        int terminals = axis.terminals().count();
        double[] floors = new double[2 + terminals * (terminals - 1) / 2];
        Arrays.setAll(floors, i -> 2 * Math.PI * (i < 2 ? scale.sheet() : leastCurrent()));
        return floors;
    }

    /** A current J leaves the charge Jτ in a reservoir before it relaxes. */
    private double leastCurrent() {
        return scale.relative()
                ? Double.MIN_NORMAL
                : scale.sheet() * axis.band().problem().reservoir().broadening();
    }

    /**
     * Balances the probes on these slices, and finds each one's share.
     *
     * @param errors for each slice, from weighted values at its nodes to the error of their sum
     */
    List<Share> shares(List<List<States>> slices, List<ToDoubleFunction<double[]>> errors) {
        ProbeBalance balance = new ProbeBalance(
                axis.terminals(),
                occupations,
                slices.stream().flatMap(List::stream).toList());
        balance.solve();
        List<ProbeBalance.Sensitivity> sensitivities = balance.sensitivities();
        List<Share> shares = IntStream.range(0, slices.size())
                .mapToObj(i -> share(slices.get(i), errors.get(i), sensitivities))
                .toList();
        Triple total = shares.stream().map(Share::sum).reduce(Triple.ZERO, Triple::plus);
        if (!Double.isFinite(total.inActive() + total.lacking() + total.current())) {
            throw axis.band().problem().notFinite("current");
        }
        sizes = new Triple(
                charge(total.inActive()), charge(total.lacking()), Math.max(Math.abs(total.current()), leastCurrent()));
        return shares;
    }

    private double charge(double total) {
        return Math.max(scale.relative() ? Math.abs(total) : 0, scale.sheet());
    }

    private Share share(
            List<States> slice, ToDoubleFunction<double[]> rule, List<ProbeBalance.Sensitivity> sensitivities) {
        Triple sum = Triple.ZERO;
        Triple error = Triple.ZERO;
        for (States states : slice) {
            Tally tally = new Tally(axis.terminals(), states, occupations.of(states));
            int size = states.size();
            double[] inActive = tally.inActive();
            double[] lacking = Vectors.scaled(TAIL_LENGTH, tally.lacking(window));
            double[] current = tally.current(Terminals.EMITTER);
            for (int probe = 0; probe < sensitivities.size(); probe++) {
                double[] outflow = tally.current(Terminals.FIRST_PROBE + probe);
                Vectors.addLanes(inActive, -sensitivities.get(probe).charge(), outflow, size);
                Vectors.addLanes(current, -sensitivities.get(probe).current(), outflow, size);
            }
            double[] weights = Vectors.scaled(1 / (2 * Math.PI), states.weights);
            List.of(inActive, lacking, current).forEach(terms -> Vectors.multiplyLanes(terms, weights, size));
            sum = sum.plus(
                    new Triple(Vectors.sum(inActive, size), Vectors.sum(lacking, size), Vectors.sum(current, size)));
            if (states.gaps.isEmpty()) {
                error = new Triple(
                        rule.applyAsDouble(inActive), rule.applyAsDouble(lacking), rule.applyAsDouble(current));
            }
        }
        return new Share(sum, error);
    }

    /** The relative error that a slice's rule over energy adds. */
    double alongError(Share share) {
        return relative(share.error());
    }

    /** That of the rule over t. */
    double acrossError(List<Share> shares, ToDoubleFunction<double[]> rule) {
        ToDoubleFunction<ToDoubleFunction<Triple>> error = quantity -> rule.applyAsDouble(
                shares.stream().map(Share::sum).mapToDouble(quantity).toArray());
        return relative(new Triple(
                error.applyAsDouble(Triple::inActive),
                error.applyAsDouble(Triple::lacking),
                error.applyAsDouble(Triple::current)));
    }

    private double relative(Triple errors) {
        return Math.max(
                Math.max(errors.inActive() / sizes.inActive(), errors.lacking() / sizes.lacking()),
                errors.current() / sizes.current());
    }
}
