package org.inflow.analyses;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.inflow.api.analysis.Report;
import org.inflow.api.plan.Keys;
import org.inflow.numerics.Fall;

/**
 * The first fall of the current that a sweep shows at one polarity, located by further biases.
 *
 * @param number of the peak, counted from 0 V; 0 if the biases before it could not be solved
 * @param valley unless the current still falls where the sweep ends
 */
record LocatedFall(OutwardCurve curve, int number, Turn peak, Optional<Turn> valley) {
    /** The turns are found to this times the root of the tolerance: 1% by default. */
    private static final double TARGET = 0.3;

    /** In V, and as a share of the first peak seen: a longer step could pass over a whole fall. */
    private static final double LONG_STEP = 0.11;

    private static final double LONG_SHARE = 0.125;

    /** Where the current grows less than the bias, a step that is this share of a long one could hide a slight fall. */
    private static final double LEVEL_STEP = 0.5;

    static Optional<LocatedFall> of(SweptCurve sweep, int sign) {
        return IvCurve.fall(sweep.points(), sign).flatMap(seen -> {
            OutwardCurve curve = new OutwardCurve(sweep, sign);
            boolean filled = fill(curve, sign * seen.peak().bias());
            double start = sweep.points().stream()
                    .mapToDouble(point -> sign * point.bias())
                    .min()
                    .orElseThrow();
            List<OutwardCurve.Sample> samples = curve.samples();
            double[] currents =
                    samples.stream().mapToDouble(OutwardCurve.Sample::current).toArray();
            double target = TARGET * Math.sqrt(sweep.plan().get(Keys.TOLERANCE));
            int number = 0;
            for (Fall fall : IvCurve.falls(currents)) {
                number++;
                double inner = samples.get(fall.peak() - 1).bias();
                double top = samples.get(fall.peak()).bias();
                double bottom = samples.get(fall.valley()).bias();
                if (top >= start) {
                    OptionalDouble outer = fall.valley() + 1 < currents.length
                            ? OptionalDouble.of(samples.get(fall.valley() + 1).bias())
                            : OptionalDouble.empty();
                    // Each has a curve of its own, so that they can be found at once.
                    OutwardCurve beyond = curve.copy();
                    Turn[] found = new Turn[2];
                    sweep.further()
                            .setup()
                            .run()
                            .workers()
                            .forEach(
                                    outer.isPresent() ? 2 : 1,
                                    (task, worker) -> found[task] = task == 0
                                            ? Turn.locate(curve, inner, bottom, 1, target)
                                            : Turn.locate(beyond, top, outer.getAsDouble(), -1, target));
                    curve.addAll(beyond);
                    return Optional.of(
                            new LocatedFall(curve, filled ? number : 0, found[0], Optional.ofNullable(found[1])));
                }
            }
            return Optional.empty();
        });
    }

    /** Halves the steps up to a bias that could hide a fall; false if that fails. */
    private static boolean fill(OutwardCurve curve, double end) {
        double longest = Math.max(LONG_STEP, LONG_SHARE * end);
        for (int i = 1; i < curve.samples().size() && curve.samples().get(i - 1).bias() < end; ) {
            OutwardCurve.Sample inner = curve.samples().get(i - 1);
            OutwardCurve.Sample outer = curve.samples().get(i);
            boolean level = outer.current() * inner.bias() < inner.current() * outer.bias();
            if (outer.bias() - inner.bias() <= longest * (level ? LEVEL_STEP : 1)) {
                i++;
            } else if (!curve.add((inner.bias() + outer.bias()) / 2)) {
                return false;
            }
        }
        return true;
    }

    int sign() {
        return curve.sign();
    }

    String polarity() {
        return (sign() > 0 ? "positive" : "negative") + " bias";
    }

    /** What its figures hold for. */
    String name() {
        return number == 0 ? Report.RUN : "peak " + number + " at " + polarity();
    }

    /** What the best figure of several falls holds for. */
    static String names(List<LocatedFall> falls) {
        return falls.stream().anyMatch(fall -> fall.number == 0)
                ? Report.RUN
                : falls.stream().map(LocatedFall::name).collect(Collectors.joining(" and "));
    }

    /** From peak to valley. */
    Optional<Swing> swing() {
        return valley.map(
                low -> new Swing(low.bias().minus(peak.bias()), peak.current().minus(low.current())));
    }

    /** In V and A/cm². The cubic through peak and valley has these figures. */
    record Swing(Uncertain width, Uncertain drop) {
        /** The size of its steepest slope, in S/cm². */
        double slope() {
            return 3 * drop.value() / (2 * width.value());
        }

        /** The most that it gives a matched load, in W/cm². */
        Uncertain power() {
            return drop.times(width).times(3.0 / 16);
        }
    }
}
