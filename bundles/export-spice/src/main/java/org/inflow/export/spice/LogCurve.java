package org.inflow.export.spice;

import static org.inflow.export.spice.PiecewiseCubic.array;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Interpolates y = w(x)·exp(g(x)) by Hermite's cubics in g, so that an exponential is exact at any step. For a capacitance
 * w is 1. For a current it is sinh(ax)/a, which takes it through 0: a resistor has a = 0, and emission over N barriers in
 * series has a = 1/2NkT.
 */
final class LogCurve {
    /** The points of a cubic, from which a slope is taken. */
    private static final int STENCIL = 4;

    /** The points nearest to 0 that decide on a, and the values of a that are tried. */
    private static final int NEAR_ZERO = 6;

    private static final int TRIALS = 400;

    /**
     * The error at a point that is left out, over the error within a step. It is up to 16 on a smooth curve, and 2 to 3
     * on the steep fall of a resonant diode.
     */
    private static final double DOUBLED_STEP = 3;

    private final NavigableMap<Double, Double> points;
    private final Map<Double, Double> known;

    /** a, and the most that it can be, in 1/V; NaN for w = 1. */
    private final double rate;

    private final double mostRate;

    private final double[] x;
    private final double[] g;
    private final double[] slopes;

    private LogCurve(NavigableMap<Double, Double> points, Map<Double, Double> known, double rate, double mostRate) {
        this.points = points;
        this.known = known;
        this.rate = rate;
        this.mostRate = mostRate;
        x = array(points.keySet());
        g = logarithms(points, x, rate);
        slopes = IntStream.range(0, x.length).mapToDouble(this::slopeAt).toArray();
    }

    /** Through those of the values that are positive. */
    static LogCurve ofCapacitance(NavigableMap<Double, Double> values) {
        NavigableMap<Double, Double> points = new TreeMap<>(values);
        points.values().removeIf(value -> !(value > 0));
        return new LogCurve(points, Map.of(), Double.NaN, Double.NaN);
    }

    /**
     * Through those of the currents that have the sign of their bias.
     *
     * @param known dI/dV, where it is known
     * @param thermal kT in eV
     */
    static LogCurve ofCurrent(NavigableMap<Double, Double> currents, Map<Double, Double> known, double thermal) {
        NavigableMap<Double, Double> chords = new TreeMap<>();
        currents.forEach(
                (bias, current) -> chords.put(bias, bias == 0 ? known.getOrDefault(0.0, 0.0) : current / bias));
        chords.values().removeIf(chord -> !(chord > 0));
        return ofChords(chords, known, 1 / (2 * thermal));
    }

    /** @param chords I/V; at 0, the slope */
    private static LogCurve ofChords(NavigableMap<Double, Double> chords, Map<Double, Double> known, double most) {
        double[] near = chords.keySet().stream()
                .sorted(Comparator.comparingDouble(Math::abs))
                .limit(NEAR_ZERO)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        // Points that are far from 0 hardly feel a. But a current that is already steep there has come up as steeply.
        double steepness = List.of(
                        chords.tailMap(0.0, false), chords.headMap(0.0, false).descendingMap())
                .stream()
                .filter(side -> side.size() > 1)
                .mapToDouble(side -> {
                    double second = side.higherKey(side.firstKey());
                    return Math.log(side.getOrDefault(second, Double.NaN)
                                    / side.firstEntry().getValue())
                            / Math.abs(second - side.firstKey());
                })
                .average()
                .orElse(0);
        double least = Math.max(0, Math.min(most, steepness));
        double rate = least;
        double smoothest = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial <= TRIALS && near.length > 2; trial++) {
            double tried = least + (most - least) * Math.pow((double) trial / TRIALS, 2);
            double[] g = logarithms(chords, near, tried);
            int count = Math.min(STENCIL, near.length);
            double roughness = IntStream.rangeClosed(0, near.length - count)
                    .mapToDouble(first -> Math.abs(difference(near, g, first, count)))
                    .sum();
            if (roughness < smoothest) {
                smoothest = roughness;
                rate = tried;
            }
        }
        return new LogCurve(chords, known, rate, most);
    }

    private static double[] logarithms(Map<Double, Double> points, double[] x, double rate) {
        return Arrays.stream(x)
                .map(place -> Math.log(points.getOrDefault(place, Double.NaN)) - logFactor(rate * place))
                .toArray();
    }

    /** ln(sinh(z)/z), which does not overflow; 0 for NaN. */
    private static double logFactor(double z) {
        double size = Math.abs(z);
        return size > 0 ? size + Math.log(-Math.expm1(-2 * size) / (2 * size)) : 0;
    }

    /** The derivative of ln(sinh(ax)/ax). Its two terms cancel near 0, where it is a²x/3. */
    private double factorSlope(double place) {
        double z = rate * place;
        return !isCurrent() ? 0 : rate * (Math.abs(z) < 1e-4 ? z / 3 : 1 / Math.tanh(z) - 1 / z);
    }

    private boolean isCurrent() {
        return !Double.isNaN(rate);
    }

    /** Newton's divided difference over some successive points. */
    private static double difference(double[] x, double[] y, int first, int count) {
        return count == 1
                ? y[first]
                : (difference(x, y, first + 1, count - 1) - difference(x, y, first, count - 1))
                        / (x[first + count - 1] - x[first]);
    }

    /** g′ at a point. Unless it is known, y is level where it turns, so that no peak is made up between two points. */
    private double slopeAt(int i) {
        if (isCurrent() && x[i] == 0) {
            return estimate(i);
        }
        double ofFactor = factorSlope(x[i]) + (isCurrent() ? 1 / x[i] : 0);
        Double given = known.get(x[i]);
        if (given != null) {
            return given / given(i) - ofFactor;
        }
        double slope = estimate(i);
        double rise = (slope + ofFactor) * Math.signum(given(i));
        boolean turns = (i > 0 && rise * Math.signum(given(i) - given(i - 1)) <= 0)
                || (i < x.length - 1 && rise * Math.signum(given(i + 1) - given(i)) <= 0);
        return turns ? -ofFactor : slope;
    }

    private double given(int i) {
        return points.getOrDefault(x[i], Double.NaN) * (isCurrent() ? x[i] : 1);
    }

    /** The mean slope of the cubics through a point, each weighted by 1/|its last term|, which shuns those across a jump. */
    private double estimate(int i) {
        int count = Math.min(STENCIL, x.length);
        double sum = 0;
        double weights = 0;
        for (int first = Math.max(0, i - count + 1); first <= Math.min(i, x.length - count); first++) {
            double slope = 0;
            double product = 1;
            double derivative = 0;
            double term = 0;
            for (int k = 1; k <= count; k++) {
                double distance = x[i] - x[first + k - 1];
                double coefficient = difference(x, g, first, k);
                slope += coefficient * derivative;
                derivative = derivative * distance + product;
                product *= distance;
                term = coefficient * derivative;
            }
            // The constant only keeps the weight of an exact parabola finite.
            double weight = 1 / (Math.abs(term) + 1e-10);
            sum += weight * slope;
            weights += weight;
        }
        return sum / weights;
    }

    /** g and g′. Beyond the ends g is straight. */
    private double[] exponent(double place) {
        int found = Arrays.binarySearch(x, place);
        int i = found >= 0 ? found : Math.max(0, -found - 2);
        if (place <= x[i] || i == x.length - 1) {
            return new double[] {g[i] + slopes[i] * (place - x[i]), slopes[i]};
        }
        double width = x[i + 1] - x[i];
        double t = (place - x[i]) / width;
        double secant = (g[i + 1] - g[i]) / width;
        double a = slopes[i] - secant;
        double b = slopes[i + 1] - secant;
        return new double[] {
            g[i] + width * t * (secant + (1 - t) * (a - (a + b) * t)),
            secant + a * (1 - t) * (1 - 3 * t) + b * t * (3 * t - 2)
        };
    }

    /** Whether it passes through the point at a bias. A current always passes through 0. */
    boolean has(double place) {
        return x.length > 0 && (points.containsKey(place) || (isCurrent() && place == 0));
    }

    double at(double place) {
        return Math.exp(exponent(place)[0] + logFactor(rate * place)) * (isCurrent() ? place : 1);
    }

    /** dI/dV of a current. */
    double slope(double place) {
        double[] exponent = exponent(place);
        double overChord = 1 + place * (exponent[1] + factorSlope(place));
        // Rounding must not tilt a level point against its neighbours.
        return Math.abs(overChord) < 1e-9 ? 0 : Math.exp(exponent[0] + logFactor(rate * place)) * overChord;
    }

    /**
     * An estimate of the largest relative error between two neighbouring points: from how well the others foretell them,
     * and from how far the cubics through them disagree.
     *
     * @param jumps whether the curve jumps between two neighbouring points
     */
    double error(double from, double to, BiPredicate<Double, Double> jumps) {
        if (!has(from) || !has(to)) {
            return 0;
        } else if (points.containsKey(from) && points.containsKey(to)) {
            return Math.max(
                    Math.min(errorWithout(from), errorWithout(to)) / DOUBLED_STEP,
                    disagreement(Arrays.binarySearch(x, from), jumps));
        }
        // Nothing is known at 0 itself, so see how far it moves without the nearest point of each polarity.
        NavigableMap<Double, Double> rest = new TreeMap<>(points);
        rest.headMap(0.0, false).pollLastEntry();
        rest.tailMap(0.0, false).pollFirstEntry();
        return rest.isEmpty()
                ? Double.POSITIVE_INFINITY
                : Math.abs(ofChords(rest, known, mostRate).exponent(0)[0] - exponent(0)[0]) / DOUBLED_STEP;
    }

    private double disagreement(int step, BiPredicate<Double, Double> jumps) {
        double middle = (x[step] + x[step + 1]) / 2;
        return IntStream.rangeClosed(Math.max(0, step + 2 - STENCIL), Math.min(step, x.length - STENCIL))
                .filter(first -> IntStream.range(first, first + STENCIL - 1).noneMatch(i -> jumps.test(x[i], x[i + 1])))
                .mapToDouble(first -> {
                    double cubic = 0;
                    for (int k = STENCIL; k > 0; k--) {
                        cubic = cubic * (middle - x[first + k - 1]) + difference(x, g, first, k);
                    }
                    return Math.abs(cubic - exponent(middle)[0]);
                })
                .max()
                .orElse(0);
    }

    private double errorWithout(double place) {
        int i = Arrays.binarySearch(x, place);
        NavigableMap<Double, Double> rest = new TreeMap<>(
                points.subMap(x[Math.max(0, i - STENCIL)], true, x[Math.min(x.length - 1, i + STENCIL)], true));
        rest.remove(place);
        return Math.abs(new LogCurve(rest, known, rate, mostRate).exponent(place)[0] - g[i]);
    }
}
