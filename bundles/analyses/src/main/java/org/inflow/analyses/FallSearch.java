package org.inflow.analyses;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Solution;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;

/**
 * Solves more biases on a fall of the current, to find its highest frequency of gain. The steepest part is slow, or hidden
 * by the resistance, so that frequency has two maxima: a narrow one just past the peak, and a broad one before the valley.
 */
final class FallSearch {
    /** The steepest part lies at about this share of the way from the valley's current up to the peak's. */
    private static final double STEEPEST = 0.7;

    /** The most biases for each side of a fall. Five of them narrow a step of 0.1 V to the upper maximum, some 5 mV wide. */
    private static final int MOST_UPPER = 8;

    private static final int MOST_LOWER = 6;

    /** Enough for two levels, or for both signs of bias. More would be ripples. */
    private static final int MOST_FALLS = 2;

    /** A maximum is found once its neighbours have this share of its frequency, or lie this many volts from it. */
    private static final double FLAT = 0.96;

    private static final double CLOSE = 1.5e-3;

    /** On the lower side, a stretch towards the peak counts as this many times as long as one towards the valley. */
    private static final double INWARDS = 5;

    /** At a bias's magnitude. A branch that has ended there has NaN for the current and the conductance. */
    private record Sample(double current, double conductance, double frequency) {}

    private static final Sample ENDED = new Sample(Double.NaN, Double.NaN, 0);

    private final BiasSweep further;

    /** From the last point that rises to the first that rises again, outwards from 0 V. */
    private final List<SolvedBias> fall;

    private final double steepest;

    private FallSearch(BiasSweep further, List<SolvedBias> fall) {

        this.further = further;
        this.fall = fall;
        double[] currents = fall.stream()
                .mapToDouble(point -> sample(point).current())
                .sorted()
                .toArray();
        steepest = currents[0] + STEEPEST * (currents[currents.length - 1] - currents[0]);
    }

    /** For the falls with the highest frequency so far, or else with the largest drop. */
    static List<FallSearch> of(BiasSweep sweep) {
        List<SolvedBias> points = sweep.points();
        List<List<SolvedBias>> falls = new ArrayList<>();
        for (int outwards : new int[] {1, -1}) {
            List<SolvedBias> fall = new ArrayList<>();
            for (int step = 1; step < points.size(); step++) {
                int outer = outwards > 0 ? step : points.size() - 1 - step;
                if (!falls(points.get(outer - outwards), points.get(outer))) {
                    fall = new ArrayList<>();
                    continue;
                } else if (fall.isEmpty()) {
                    fall.add(points.get(outer - outwards));
                    falls.add(fall);
                }
                fall.add(points.get(outer));
            }
        }
        ToDoubleFunction<List<SolvedBias>> frequency = fall -> fall.stream()
                .mapToDouble(point -> sample(point).frequency())
                .max()
                .orElseThrow();
        ToDoubleFunction<List<SolvedBias>> drop = fall -> sample(fall.get(0)).current()
                - sample(fall.get(fall.size() - 1)).current();
        return falls.stream()
                .sorted(Comparator.comparingDouble(frequency)
                        .thenComparingDouble(drop)
                        .reversed())
                .limit(MOST_FALLS)
                .map(fall -> new FallSearch(sweep, fall))
                .toList();
    }

    private static boolean falls(SolvedBias inner, SolvedBias outer) {
        return inner.converged()
                && outer.converged()
                && inner.bias() * outer.bias() >= 0
                && Math.abs(outer.bias()) > Math.abs(inner.bias())
                && (sample(outer).current() < sample(inner).current()
                        || sample(inner).conductance() < 0
                        || sample(outer).conductance() < 0);
    }

    private static Sample sample(SolvedBias point) {
        Table response = point.table(FrequencyResponse.RESPONSE).orElseThrow();
        return new Sample(
                Math.abs(point.current()),
                FrequencyResponse.conductance(point),
                response.column("max_frequency_Hz").get(0));
    }

    /** Where the current jumps within the fall. */
    OptionalDouble jump() {
        double from = Math.abs(fall.get(0).bias());
        double to = Math.abs(fall.get(fall.size() - 1).bias());
        return fall.stream()
                .flatMapToDouble(point -> point.jump().stream())
                .filter(bias -> Math.abs(bias) >= from && Math.abs(bias) <= to)
                .findFirst();
    }

    List<FrequencyResponse> responses() {
        NavigableMap<Double, Sample> known = new TreeMap<>();
        fall.forEach(point -> known.put(Math.abs(point.bias()), sample(point)));
        List<FrequencyResponse> found = new ArrayList<>(new Side(true, known).search());
        // Where the upper branch has ended, the lower one has not.
        known.values().removeIf(sample -> Double.isNaN(sample.current()));
        found.addAll(new Side(false, known).search());
        return found;
    }

    /** The part of the fall above its steepest current, or that below. Each is solved on the branch of its own points. */
    private final class Side {
        private final boolean upper;
        private final NavigableMap<Double, Sample> known;

        Side(boolean upper, NavigableMap<Double, Sample> known) {
            this.upper = upper;
            this.known = known;
        }

        private boolean holds(Sample sample) {
            return upper
                    ? sample.current() >= steepest || rises(sample)
                    : sample.current() < steepest && !rises(sample);
        }

        private boolean rises(Sample sample) {
            return sample.conductance() > 0
                    && sample.current() >= sample(fall.get(0)).current();
        }

        private double frequency(double at) {
            Sample sample = Objects.requireNonNull(known.get(at));
            return holds(sample) ? sample.frequency() : 0;
        }

        /** Towards the valley the gain only fades, so the lower side looks inwards first. */
        private double promise(double best, double end) {
            return Math.abs(reach(best, end))
                    * (1 + frequency(end) / frequency(best))
                    * (!upper && end < best ? INWARDS : 1);
        }

        /** The way to a neighbour, cut short where the slope would leave this side. */
        private double reach(double from, double to) {
            Sample sample = Objects.requireNonNull(known.get(from));
            double way = (steepest - sample.current()) / sample.conductance();
            return way / (to - from) > 0 && Math.abs(way) < Math.abs(to - from) && frequency(to) == 0 ? way : to - from;
        }

        List<FrequencyResponse> search() {
            NavigableMap<Double, Series> states = new TreeMap<>();
            fall.stream()
                    .filter(point -> holds(sample(point)))
                    .forEach(point -> states.put(Math.abs(point.bias()), point.state()));
            List<FrequencyResponse> found = new ArrayList<>();
            for (int count = states.isEmpty() ? 0 : upper ? MOST_UPPER : MOST_LOWER; count > 0; count--) {
                Optional<Double> next = next();
                if (next.isEmpty()) {
                    break;
                }
                double wanted = next.get();
                double start =
                        Collections.min(states.keySet(), Comparator.comparingDouble(at -> Math.abs(at - wanted)));
                Optional<Solution> reached = further.follow(
                        Objects.requireNonNull(states.get(start)),
                        Math.copySign(wanted, fall.get(1).bias()));
                double end = reached.map(each -> Math.abs(each.bias())).orElse(start);
                if (end != wanted) {
                    known.put(end + Math.copySign(CLOSE / 2, wanted - start), ENDED);
                }
                reached.ifPresent(each -> {
                    FrequencyResponse response = FrequencyResponse.of(each);
                    Sample sample = new Sample(
                            Math.abs(each.admittance().orElseThrow().current()),
                            response.conductance(),
                            response.maxFrequency());
                    found.add(response);
                    known.put(end, sample);
                    if (holds(sample)) {
                        states.put(end, each.state());
                    }
                });
            }
            return found;
        }

        /** Beside the best bias. Without any gain yet, just past the peak for the upper side and before the valley for the lower. */
        private Optional<Double> next() {
            double best = known.keySet().stream()
                    .max(Comparator.comparingDouble(this::frequency))
                    .orElseThrow();
            if (frequency(best) > 0) {
                List<Double> ends = Stream.of(known.lowerKey(best), known.higherKey(best))
                        .filter(Objects::nonNull)
                        .toList();
                boolean flat =
                        ends.size() == 2 && ends.stream().allMatch(end -> frequency(end) > FLAT * frequency(best));
                return ends.stream()
                        .filter(end -> !flat && Math.abs(reach(best, end)) > CLOSE)
                        .max(Comparator.comparingDouble(end -> promise(best, end)))
                        .map(end -> best + reach(best, end) / 2);
            }
            return known.descendingMap().entrySet().stream()
                    .filter(entry -> upper
                            ? rises(entry.getValue())
                            : !holds(entry.getValue()) || entry.getValue().conductance() < 0)
                    .findFirst()
                    .flatMap(entry -> Optional.ofNullable(known.higherKey(entry.getKey()))
                            .filter(end -> end - entry.getKey() > CLOSE)
                            .map(end -> (entry.getKey() + end) / 2));
        }
    }
}
