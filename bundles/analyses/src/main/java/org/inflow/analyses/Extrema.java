package org.inflow.analyses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.analysis.Analysis;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Report;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.Fall;
import org.osgi.service.component.annotations.Component;

/** Every peak and valley of a current-voltage curve, from its converged points. */
@Component(service = Service.class)
public final class Extrema implements Analysis {
    /** The current is counted in the direction of the bias, and its error is absolute. */
    private record Sample(double bias, double height, double error) {
        boolean exceeds(Sample other) {
            return height - other.height > error + other.error;
        }
    }

    private record Turn(Sample at, boolean peak, double ratio, boolean rising) {}

    @Override
    public Description description() {
        return Description.of("extrema", "Every peak and valley of the curve");
    }

    @Override
    public int rank() {
        return 70;
    }

    @Override
    public boolean appliesTo(Setup setup) {
        return true;
    }

    @Override
    public List<String> tables() {
        return List.of("extrema");
    }

    @Override
    public void ofSweep(BiasSweep solved, Report report) {
        SweptCurve sweep = new SweptCurve(solved);
        Table table = table(sweep.points());
        report.table(sweep.circuit().map(outer -> outer.atTerminals(table)).orElse(table));
    }

    /** The turns of each stretch that is swept one way, outwards from zero bias on either side. */
    Table table(List<SolvedBias> points) {
        List<Sample> samples =
                points.stream().filter(SolvedBias::converged).map(this::sample).toList();
        List<Turn> turns = new ArrayList<>();
        for (int start = 0, end = 0; end < samples.size() - 1; start = end) {
            double span = 0;
            while (end < samples.size() - 1 && span * step(samples, end) >= 0) {
                span += step(samples, end++);
            }
            for (int sign : new int[] {1, -1}) {
                List<Sample> side = samples.subList(start, end + 1).stream()
                        .filter(sample -> sign * sample.bias() >= 0)
                        .sorted(Comparator.comparingDouble(sample -> sign * sample.bias()))
                        .toList();
                turns.addAll(turns(side, span > 0));
            }
        }
        return Table.of(
                "extrema",
                Column.real(
                        "bias_V",
                        "V",
                        turns.stream().mapToDouble(turn -> turn.at().bias()).toArray()),
                Column.text(
                        "kind",
                        turns.stream()
                                .map(turn -> turn.peak() ? "peak" : "valley")
                                .toList()),
                Column.real(
                        "current_A_cm2",
                        "A/cm^2",
                        turns.stream()
                                .mapToDouble(turn -> Math.signum(turn.at().bias())
                                        * turn.at().height())
                                .toArray()),
                Column.real(
                        "peak_to_valley",
                        "",
                        turns.stream().mapToDouble(Turn::ratio).toArray()),
                Column.text(
                        "sweep",
                        turns.stream()
                                .map(turn -> turn.rising() ? "rising" : "falling")
                                .toList()));
    }

    private Sample sample(SolvedBias point) {
        return new Sample(
                point.bias(), Math.signum(point.bias()) * point.current(), Math.abs(point.current()) * point.error());
    }

    private static double step(List<Sample> samples, int from) {
        return samples.get(from + 1).bias() - samples.get(from).bias();
    }

    /** A turn counts once the current has come to it, and left it, by more than the errors of both points. */
    private static List<Turn> turns(List<Sample> side, boolean rising) {
        List<Turn> turns = new ArrayList<>();
        Fall.Margin errors = (high, low) -> side.get(high).exceeds(side.get(low));
        for (Fall fall : Fall.all(side.stream().mapToDouble(Sample::height).toArray(), errors)) {
            Sample peak = side.get(fall.peak());
            Sample valley = side.get(fall.valley());
            boolean hasPeak = fall.hasPeak(errors);
            if (hasPeak) {
                turns.add(new Turn(peak, true, Double.NaN, rising));
            }
            if (fall.hasValley(errors, side.size())) {
                turns.add(new Turn(
                        valley,
                        false,
                        hasPeak && valley.height() > 0 ? peak.height() / valley.height() : Double.NaN,
                        rising));
            }
        }
        return turns;
    }
}
