package org.inflow.device.analysis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.terminals.Capacitance;
import org.inflow.device.terminals.Circuit;

/** The solutions of a sweep in its order, and the branches that they lie on. */
record SolvedSweep(Plan plan, List<SolvedBias> points, List<Branch> branches, FurtherBiases further, List<Fall> falls) {
    static SolvedSweep of(Plan plan, List<Point> stored, FurtherBiases further) {
        List<SolvedBias> points = SolvedBias.of(stored);
        SolvedSweep plain = new SolvedSweep(plan, points, Branch.of(points), further, List.of());
        List<Fall> falls =
                Stream.of(1, -1).flatMap(sign -> Fall.of(plain, sign).stream()).toList();
        return new SolvedSweep(plan, points, plain.branches, further, falls);
    }

    /** At positive bias if there is one, and otherwise at negative. */
    Optional<Fall> firstFall() {
        return falls.stream().findFirst();
    }

    /** The relative error of a point's current, or the tolerance if it has no estimate. */
    double error(SolvedBias point) {
        return Double.isNaN(point.error()) ? plan.get(Keys.TOLERANCE) : point.error();
    }

    /** What a figure holds for if biases beyond the sweep could change it. */
    String range() {
        DoubleSummaryStatistics biases =
                points.stream().mapToDouble(SolvedBias::bias).summaryStatistics();
        return "biases from " + Numbers.rounded(biases.getMin(), 6) + " to " + Numbers.rounded(biases.getMax(), 6)
                + " V";
    }

    Optional<Circuit> circuit() {
        return Circuit.of(plan);
    }

    /** Of the points that have one. */
    List<FrequencyResponse> responses() {
        return points.stream().flatMap(point -> point.response().stream()).toList();
    }

    /** For each point, dJ/dV in S/cm²; NaN where neither it nor its neighbours give that. */
    double[] conductances() {
        return stored(SolvedBias::conductance).orElseGet(this::differencedConductances);
    }

    private double[] differencedConductances() {
        double[] slopes = derived(point -> new double[] {point.current()}, slope -> slope[0]);
        // No device has gain at rest, but a parabola through a steep rise can dip there.
        Arrays.setAll(slopes, i -> points.get(i).bias() == 0 && slopes[i] < 0 ? Double.NaN : slopes[i]);
        return slopes;
    }

    /** For each point, in F/cm²; NaN where neither it nor differences of the potential on a mesh give that. */
    double[] capacitances() {
        return stored(SolvedBias::capacitance).orElseGet(this::differencedCapacitances);
    }

    /** A slope that the points have each found for themselves, if they have. */
    private Optional<double[]> stored(ToDoubleFunction<SolvedBias> slope) {
        return Optional.of(points.stream().mapToDouble(slope).toArray())
                .filter(values -> !Arrays.stream(values).allMatch(Double::isNaN));
    }

    private double[] differencedCapacitances() {
        // A few chosen positions do not show the field.
        Function<SolvedBias, Optional<SolvedBias.BandProfile>> profile =
                plan.has(Keys.POSITIONS) ? SolvedBias::meshProfile : SolvedBias::profile;
        return points.stream()
                .findFirst()
                .flatMap(profile)
                .map(first -> new Capacitance(
                        plan.device().permittivity(), first.positions().toArray()))
                .map(capacitance -> derived(
                        point -> profile.apply(point).orElseThrow().potential().toArray(), capacitance::of))
                .orElseGet(this::unknown);
    }

    /** A figure of the derivatives in bias of some quantities. A point on two branches has that of the first. */
    private double[] derived(Function<SolvedBias, double[]> quantities, ToDoubleFunction<double[]> figure) {
        double[] values = unknown();
        for (int number = branches.size() - 1; number >= 0; number--) {
            Branch branch = branches.get(number);
            if (branch.size() > 1) {
                branch.visited()
                        .forEach(point -> values[point] = figure.applyAsDouble(branch.derivative(
                                branch.place(points.get(point).bias()), other -> quantities.apply(points.get(other)))));
            }
        }
        return values;
    }

    private double[] unknown() {
        return points.stream().mapToDouble(point -> Double.NaN).toArray();
    }
}
