package org.inflow.export.spice;

import static org.inflow.export.spice.PiecewiseCubic.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;

/**
 * The layers' current and charge between the biases solved. Each follows a {@link LogCurve}, in as many cubic pieces as that
 * takes, so a simulator meets no exponential that could overflow.
 */
final class Interpolation {
    /** A step whose estimated error is larger is too coarse. */
    static final double MOST_ERROR = 0.03;

    /** How closely the pieces follow the slope of current and charge: a tenth of that. */
    private static final double FOLLOWS = MOST_ERROR / 10;

    /** A step is halved at most this often. Its 128 pieces follow a current through 39 decades. */
    private static final int MOST_HALVINGS = 7;

    private static final int MOST_NAMED = 4;

    private final Characteristic curve;
    private final NavigableMap<Double, Double> capacitances;
    private final Map<Double, Double> known;
    private final LogCurve smoothCurrent;
    private final LogCurve smoothCapacitance;

    /**
     * @param known dI/dV in S, where it is known
     * @param capacitances in F
     */
    Interpolation(Characteristic curve, Map<Double, Double> known, NavigableMap<Double, Double> capacitances) {
        this.curve = curve;
        this.known = known;
        this.capacitances = capacitances;
        smoothCurrent = LogCurve.ofCurrent(curve.currents, known, curve.thermal);
        smoothCapacitance = LogCurve.ofCapacitance(capacitances);
    }

    /** In A. A step in which the smooth curve would turn stays one piece, which is drawn towards its chord. */
    PiecewiseCubic current() {
        NavigableMap<Double, Double> values = new TreeMap<>(curve.currents);
        Map<Double, Double> slopes = new HashMap<>(known);
        double[] biases = array(curve.currents.keySet());
        for (int i = 0; i < biases.length; i++) {
            // The smooth curve knows nothing of a neighbour that it leaves out.
            if (Arrays.stream(biases, Math.max(0, i - 1), Math.min(biases.length, i + 2))
                    .allMatch(smoothCurrent::has)) {
                slopes.putIfAbsent(biases[i], smoothCurrent.slope(biases[i]));
            }
        }
        for (int i = 1; i < biases.length; i++) {
            if (smoothCurrent.has(biases[i - 1]) && smoothCurrent.has(biases[i])) {
                List<Double> knots = knots(biases[i - 1], biases[i], this::isCubic);
                if (isMonotone(knots)) {
                    for (double knot : knots.subList(1, knots.size() - 1)) {
                        values.put(knot, smoothCurrent.at(knot));
                        slopes.put(knot, smoothCurrent.slope(knot));
                    }
                }
            }
        }
        return PiecewiseCubic.through(values, slopes);
    }

    /** Hermite's cubic has the slope (18·secant + 3·nearer - 5·farther)/16 at a quarter of its width. */
    private boolean isCubic(double from, double to) {
        double secant = (smoothCurrent.at(to) - smoothCurrent.at(from)) / (to - from);
        return DoubleStream.of(from, to).allMatch(nearer -> {
            double farther = nearer == from ? to : from;
            double cubic = (18 * secant + 3 * smoothCurrent.slope(nearer) - 5 * smoothCurrent.slope(farther)) / 16;
            return Math.abs(cubic - smoothCurrent.slope((3 * nearer + farther) / 4)) <= FOLLOWS * Math.abs(secant);
        });
    }

    private boolean isMonotone(List<Double> knots) {
        double[] values = knots.stream().mapToDouble(smoothCurrent::at).toArray();
        int last = values.length - 1;
        double sign = Math.signum(values[last] - values[0]);
        return IntStream.range(0, last)
                .allMatch(i -> sign * (values[i + 1] - values[i]) > 0
                        && (i == 0 || sign * smoothCurrent.slope(knots.get(i)) > 0));
    }

    /** In F; 0 if there is none. */
    double firstCapacitance() {
        return capacitances.values().stream()
                .filter(value -> value > 0)
                .findFirst()
                .orElse(0.0);
    }

    /** In C, over a capacitance in F. */
    PiecewiseCubic charge(double unit) {
        NavigableMap<Double, Double> values = new TreeMap<>(capacitances);
        double[] biases = array(capacitances.keySet());
        for (int i = 1; i < biases.length; i++) {
            if (smoothCapacitance.has(biases[i - 1]) && smoothCapacitance.has(biases[i])) {
                knots(biases[i - 1], biases[i], this::isStraight)
                        .forEach(knot -> values.putIfAbsent(knot, smoothCapacitance.at(knot)));
            }
        }
        return PiecewiseCubic.integralOf(
                array(values.keySet()),
                values.values().stream().mapToDouble(value -> value / unit).toArray());
    }

    private boolean isStraight(double from, double to) {
        return DoubleStream.of(0.25, 0.5, 0.75).allMatch(t -> {
            double line = (1 - t) * smoothCapacitance.at(from) + t * smoothCapacitance.at(to);
            return Math.abs(line / smoothCapacitance.at(from + t * (to - from)) - 1) <= FOLLOWS;
        });
    }

    /** The ends of a step, and between them those of the halves, quarters and so on that are short enough. */
    private static List<Double> knots(double from, double to, BiPredicate<Double, Double> isShort) {
        List<Double> knots = new ArrayList<>(List.of(from));
        halve(from, to, isShort, MOST_HALVINGS, knots);
        return knots;
    }

    private static void halve(
            double from, double to, BiPredicate<Double, Double> isShort, int halvings, List<Double> knots) {
        double middle = (from + to) / 2;
        if (halvings > 0 && from < middle && middle < to && !isShort.test(from, to)) {
            halve(from, middle, isShort, halvings - 1, knots);
            halve(middle, to, isShort, halvings - 1, knots);
        } else {
            knots.add(to);
        }
    }

    /** Where the biases are too far apart for the current or the capacitance, and where no step would be fine enough. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        coarse("current", smoothCurrent, curve.currents).ifPresent(warnings::add);
        coarse("capacitance", smoothCapacitance, capacitances).ifPresent(warnings::add);
        ranges(curve.currents, curve::jumps)
                .ifPresent(ranges -> warnings.add("The current jumps in the step " + ranges
                        + ". The SPICE model has a smooth fall or rise there, and no hysteresis of the layers."));
        return warnings;
    }

    /** A step next to a coarse one shares a slope with it, and so is named too. */
    private Optional<String> coarse(String quantity, LogCurve smooth, NavigableMap<Double, Double> points) {
        Set<Double> doubtful = new HashSet<>();
        double[] biases = array(points.keySet());
        for (int i = 1; i < biases.length; i++) {
            if (!curve.jumps(biases[i - 1], biases[i])
                    && smooth.error(biases[i - 1], biases[i], curve::jumps) > MOST_ERROR) {
                doubtful.addAll(List.of(biases[i - 1], biases[i]));
            }
        }
        return ranges(points, (from, to) -> doubtful.contains(from) || doubtful.contains(to))
                .map(ranges -> "The SPICE model's " + quantity + " may be off by more than "
                        + Numbers.rounded(100 * MOST_ERROR, 2) + "% between the biases solved, " + ranges
                        + ". Give study.bias finer steps there.");
    }

    /** The steps of some kind in words, with neighbours joined. */
    private static Optional<String> ranges(NavigableMap<Double, Double> points, BiPredicate<Double, Double> kind) {
        double[] biases = array(points.keySet());
        List<String> ranges = new ArrayList<>();
        for (int start = 0, end = 0; start < biases.length; start = ++end) {
            while (end + 1 < biases.length && kind.test(biases[end], biases[end + 1])) {
                end++;
            }
            if (end > start) {
                ranges.add(
                        "from " + Numbers.rounded(biases[start], 6) + " to " + Numbers.rounded(biases[end], 6) + " V");
            }
        }
        return ranges.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join(" and ", ranges.subList(0, Math.min(MOST_NAMED, ranges.size())))
                        + (ranges.size() > MOST_NAMED ? " and in " + (ranges.size() - MOST_NAMED) + " more" : ""));
    }
}
