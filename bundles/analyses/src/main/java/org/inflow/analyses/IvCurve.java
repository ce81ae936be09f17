package org.inflow.analyses;

import static org.inflow.analyses.Uncertain.put;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.Fall;
import org.osgi.service.component.annotations.Component;

/** The figures of merit of a current-voltage curve, from its converged points. */
@Component(service = Service.class)
public final class IvCurve implements Analysis {
    /** Currents at one bias that differ by more than this fraction lie on different branches. */
    static final double DISTINCT = 0.01;

    private static final String FROM = "hysteresis_from_V";
    private static final String TO = "hysteresis_to_V";

    /** The biases solved at a peak, and at the valley after it unless the curve is still falling at its end. */
    record Sampled(SolvedBias peak, Optional<SolvedBias> valley) {}

    @Override
    public Description description() {
        return Description.of("peaks", "The first peak and valley among the biases solved, and the hysteresis");
    }

    @Override
    public int rank() {
        return 30;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return setup.carriesCurrent();
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        Map<String, Uncertain> located =
                sweep.firstFall().map(Oscillator::turns).orElse(Map.of());
        Map<String, Double> sampled = merits(sweep.points());
        sampled.forEach((name, value) -> {
            Uncertain closer = located.get(name);
            if (closer != null) {
                put(
                        report,
                        name,
                        closer.standingFor(value),
                        sweep.firstFall().orElseThrow().name());
            } else if (!name.startsWith("hysteresis")) {
                put(report, name, new Uncertain(value, Double.NaN), Report.RUN);
            }
        });

        for (String name : List.of(FROM, TO)) {
            Optional.ofNullable(sampled.get(name)).ifPresent(seen -> {
                Optional<Double> end = branchEnd(sweep, seen, name.equals(FROM) ? -1 : 1);
                put(
                        report,
                        name,
                        new Uncertain(
                                end.orElse(seen),
                                end.isPresent() ? sweep.further().jumpError() : Double.NaN),
                        end.isPresent() ? sweep.range() : Report.RUN);
                if (end.isEmpty()) {
                    report.warning(
                            name
                                    + " is the last bias solved that has two currents. The branch ends beyond it; trace finds where.");
                }
            });
        }
    }

    /** Where the branch ends that the sweep left last at an end of its hysteresis, in the direction of rising bias or not. */
    private static Optional<Double> branchEnd(SweptCurve sweep, double seen, int direction) {
        if (sweep.points().stream().anyMatch(point -> point.jump().equals(OptionalDouble.of(seen)))) {
            return Optional.of(seen);
        }
        // Outwards, the sweep has been there already and noticed no jump.
        return sweep.points().stream()
                .filter(point -> point.converged() && point.bias() == seen && seen * direction < 0)
                .reduce((first, second) -> second)
                .flatMap(point -> sweep.further().solve(point.state(), 0))
                .flatMap(found -> found.jump().stream().boxed().findFirst());
    }

    /** Peak, valley and their ratio, and the hysteresis window, as far as the points show them. */
    private static Map<String, Double> merits(List<SolvedBias> points) {
        Map<String, Double> merits = new LinkedHashMap<>();
        fall(points, 1).or(() -> fall(points, -1)).ifPresent(fall -> {
            merits.put("peak_bias_V", fall.peak().bias());
            merits.put("peak_current_A_cm2", fall.peak().current());
            fall.valley().ifPresent(valley -> {
                merits.put("valley_bias_V", valley.bias());
                merits.put("valley_current_A_cm2", valley.current());
                merits.put("peak_to_valley", fall.peak().current() / valley.current());
            });
        });
        double[] jumps =
                points.stream().flatMapToDouble(point -> point.jump().stream()).toArray();
        hysteresis(points.stream().filter(SolvedBias::converged).toList(), jumps, merits);
        return merits;
    }

    /** The first maximum of one polarity and the minimum after it. Of a bias visited twice, the first visit counts. */
    static Optional<Sampled> fall(List<SolvedBias> samples, int sign) {
        TreeMap<Double, SolvedBias> byBias = new TreeMap<>();
        samples.stream()
                .filter(sample -> sample.converged() && sign * sample.bias() >= 0)
                .forEach(sample -> byBias.putIfAbsent(Math.abs(sample.bias()), sample));
        List<SolvedBias> curve = List.copyOf(byBias.values());
        double[] heights =
                curve.stream().mapToDouble(sample -> sign * sample.current()).toArray();
        return falls(heights).stream()
                .findFirst()
                .map(fall -> new Sampled(
                        curve.get(fall.peak()),
                        Optional.of(curve.get(fall.valley()))
                                .filter(valley -> fall.valley() < curve.size() - 1 && heights[fall.valley()] > 0)));
    }

    /** Those whose peak lies within the curve. A turn counts once the current has moved by {@link #DISTINCT}. */
    static List<Fall> falls(double[] heights) {
        return Fall.all(heights, (high, low) -> heights[high] - heights[low] > DISTINCT * Math.abs(heights[high]))
                .stream()
                .filter(fall -> fall.peak() > 0)
                .toList();
    }

    /** The span of the biases that gave two currents, widened to the ends of the branches that the sweep found. */
    private static void hysteresis(List<SolvedBias> samples, double[] jumps, Map<String, Double> merits) {
        Map<Double, Double> seen = new HashMap<>();
        DoubleStream.Builder window = DoubleStream.builder();
        for (SolvedBias sample : samples) {
            double before = seen.computeIfAbsent(sample.bias(), bias -> sample.current());
            if (Math.abs(before - sample.current()) > DISTINCT * Math.abs(before)) {
                window.add(sample.bias());
            }
        }
        double[] twice = window.build().toArray();
        boolean reverses = IntStream.range(2, samples.size())
                .anyMatch(i -> (samples.get(i).bias() - samples.get(i - 1).bias())
                                * (samples.get(1).bias() - samples.get(0).bias())
                        < 0);
        if (twice.length > 0 || (reverses && jumps.length > 1)) {
            double side = Math.signum(twice.length > 0 ? twice[0] : jumps[0]);
            double[] marks = DoubleStream.concat(Arrays.stream(twice), Arrays.stream(jumps))
                    .filter(bias -> bias * side >= 0)
                    .sorted()
                    .toArray();
            if (twice.length > 0 || marks.length > 1) {
                merits.put(FROM, marks[0]);
                merits.put(TO, marks[marks.length - 1]);
            }
        }
    }
}
