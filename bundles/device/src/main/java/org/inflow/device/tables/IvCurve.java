package org.inflow.device.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.model.Point;
import org.inflow.api.result.Table;

/** The figures of merit of a current-voltage curve, from its converged points. */
public final class IvCurve {
    /** The scalar of a point that gives the bias at which a branch ended on the way to it. */
    public static final String JUMP = "jump_bias_V";

    /** Currents at one bias that differ by more than this fraction lie on different branches. */
    private static final double DISTINCT = 0.01;

    private record Sample(double bias, double current, int order) {}

    private IvCurve() {}

    /** Peak, valley and their ratio, and the hysteresis window, as far as the points show them. */
    public static Map<String, Double> merits(List<Point> points) {
        List<Sample> samples = new ArrayList<>();
        for (Point point : points) {
            Table row = point.tables().get(0);
            if (point.failure().isEmpty()) {
                samples.add(new Sample(
                        row.column("bias_V").get(0), row.column("current_A_cm2").get(0), samples.size()));
            }
        }
        Map<String, Double> merits = new LinkedHashMap<>();
        if (!peak(samples, 1, merits)) {
            peak(samples, -1, merits);
        }
        double[] jumps = points.stream()
                .mapToDouble(point -> point.scalars().getOrDefault(JUMP, Double.NaN))
                .filter(Double::isFinite)
                .toArray();
        hysteresis(samples, jumps, merits);
        return merits;
    }

    /** The first maximum of one polarity and the minimum after it. Of a bias visited twice, the first visit counts. */
    private static boolean peak(List<Sample> samples, int sign, Map<String, Double> merits) {
        TreeMap<Double, Sample> byBias = new TreeMap<>();
        samples.stream()
                .filter(sample -> sign * sample.bias() >= 0)
                .forEach(sample -> byBias.putIfAbsent(Math.abs(sample.bias()), sample));
        List<Sample> curve = List.copyOf(byBias.values());
        IntToDoubleFunction height = i -> sign * curve.get(i).current();
        int peak = 0;
        int valley = 0;
        // A turn counts once the current has moved by DISTINCT, so that ripples do not end the search.
        for (int i = 1; i < curve.size(); i++) {
            boolean falling = peak > 0 && height.applyAsDouble(valley) < (1 - DISTINCT) * height.applyAsDouble(peak);
            if (!falling && height.applyAsDouble(i) >= height.applyAsDouble(peak)) {
                peak = i;
                valley = i;
            } else if (height.applyAsDouble(i) < height.applyAsDouble(valley)) {
                valley = i;
            } else if (falling && height.applyAsDouble(i) > (1 + DISTINCT) * height.applyAsDouble(valley)) {
                break;
            }
        }
        if (peak == 0 || valley == peak) {
            return false;
        }
        merits.put("peak_bias_V", curve.get(peak).bias());
        merits.put("peak_current_A_cm2", curve.get(peak).current());
        // A curve that is still falling at its last point has not shown its valley.
        if (valley < curve.size() - 1 && height.applyAsDouble(valley) > 0) {
            merits.put("valley_bias_V", curve.get(valley).bias());
            merits.put("valley_current_A_cm2", curve.get(valley).current());
            merits.put("peak_to_valley", height.applyAsDouble(peak) / height.applyAsDouble(valley));
        }
        return true;
    }

    /** The span of the biases that gave two currents, widened to the ends of the branches that the sweep found. */
    private static void hysteresis(List<Sample> samples, double[] jumps, Map<String, Double> merits) {
        Map<Double, Double> seen = new HashMap<>();
        DoubleStream.Builder window = DoubleStream.builder();
        for (Sample sample : samples) {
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
                merits.put("hysteresis_from_V", marks[0]);
                merits.put("hysteresis_to_V", marks[marks.length - 1]);
            }
        }
    }
}
