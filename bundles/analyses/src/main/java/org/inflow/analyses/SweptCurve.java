package org.inflow.analyses;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.numerics.Capacitance;
import org.jspecify.annotations.Nullable;

/** The biases of a sweep as a curve: its branches, its falls and its slopes. */
final class SweptCurve {
    private final BiasSweep further;
    private final List<SolvedBias> points;
    private final List<Branch> branches;
    private @Nullable List<LocatedFall> falls;

    SweptCurve(BiasSweep sweep) {
        further = sweep;
        points = sweep.points();
        branches = Branch.of(points);
    }

    BiasSweep further() {
        return further;
    }

    Plan plan() {
        return further.setup().plan();
    }

    List<SolvedBias> points() {
        return points;
    }

    List<Branch> branches() {
        return branches;
    }

    /** The first of each polarity, and the positive one first. */
    List<LocatedFall> falls() {
        if (falls == null) {
            falls = Stream.of(1, -1)
                    .flatMap(sign -> LocatedFall.of(this, sign).stream())
                    .toList();
        }
        return falls;
    }

    Optional<LocatedFall> firstFall() {
        return falls().stream().findFirst();
    }

    /** What a figure holds for if biases beyond the sweep could change it. */
    String range() {
        DoubleSummaryStatistics biases =
                points.stream().mapToDouble(SolvedBias::bias).summaryStatistics();
        return "biases from " + Numbers.rounded(biases.getMin(), 6) + " to " + Numbers.rounded(biases.getMax(), 6)
                + " V";
    }

    Optional<Circuit> circuit() {
        return Circuit.of(plan());
    }

    /** Of the points that have one. */
    List<FrequencyResponse> responses() {
        return points.stream()
                .flatMap(point -> FrequencyResponse.stored(point).stream())
                .toList();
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
    private Optional<double[]> stored(Function<SolvedBias, OptionalDouble> slope) {
        return Optional.of(points.stream()
                        .map(slope)
                        .mapToDouble(found -> found.orElse(Double.NaN))
                        .toArray())
                .filter(values -> !Arrays.stream(values).allMatch(Double::isNaN));
    }

    private double[] differencedCapacitances() {
        // A few chosen positions do not show the field.
        String profile = plan().has(Keys.POSITIONS) ? "profile_mesh" : "profile";
        return points.stream()
                .findFirst()
                .flatMap(point -> point.table(profile))
                .map(first -> new Capacitance(
                        plan().device().permittivity(),
                        first.column("x_nm").numbers().toArray()))
                .map(capacitance -> derived(
                        point -> point.table(profile)
                                .orElseThrow()
                                .column("potential_eV")
                                .numbers()
                                .toArray(),
                        capacitance::of))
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
