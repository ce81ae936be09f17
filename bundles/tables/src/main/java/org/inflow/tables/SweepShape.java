package org.inflow.tables;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Judges whether some readings, grouped by a column's values, are bias sweeps of their own. A meter's range or a clock
 * also groups them, but changes in the middle of a bias sweep.
 */
final class SweepShape {
    private static final int FEWEST_VOLTAGES = 3;

    private final double[] volts;
    private final List<String> keys;

    /** The voltages of each group that has more than one. */
    private final List<double[]> groups;

    private final int count;

    /** @param keys for each reading, what names its group */
    SweepShape(double[] volts, List<String> keys) {
        this.volts = volts;
        this.keys = keys;
        Collection<List<Integer>> places = places(keys).values();
        count = places.size();
        groups = places.stream()
                .map(group ->
                        group.stream().mapToDouble(place -> volts[place] + 0.0).toArray())
                .filter(group -> span(group) > 0)
                .sorted(Comparator.comparingDouble(SweepShape::span).reversed())
                .toList();
    }

    /** Where each key occurs, in the order of their first occurrence. */
    static Map<String, List<Integer>> places(List<String> keys) {
        return IntStream.range(0, keys.size())
                .boxed()
                .collect(Collectors.groupingBy(keys::get, LinkedHashMap::new, Collectors.toList()));
    }

    /** Whether the groups go over the same voltages, one after the other or taking turns. */
    boolean repeats() {
        return groups.stream().skip(1).anyMatch(this::overlapsWidest)
                && (followEachOther() || takeTurns() || shareVoltages());
    }

    /** Whether at least two groups are curves, wherever they lie. */
    boolean hasCurves() {
        return groups.stream()
                        .filter(group -> distinct(group).size() >= FEWEST_VOLTAGES)
                        .count()
                >= 2;
    }

    private boolean overlapsWidest(double[] group) {
        DoubleSummaryStatistics own = Arrays.stream(group).summaryStatistics();
        DoubleSummaryStatistics widest = Arrays.stream(groups.get(0)).summaryStatistics();
        return Math.min(own.getMax(), widest.getMax()) - Math.max(own.getMin(), widest.getMin()) > span(group) / 2;
    }

    /** The key changes only where the voltage turns or starts again, which it must not do at most of its steps. */
    private boolean followEachOther() {
        int[] moves = IntStream.range(1, volts.length)
                .filter(place -> volts[place] != volts[place - 1])
                .toArray();
        return groups.stream().filter(SweepShape::advances).count() >= 2
                && IntStream.range(1, volts.length)
                        .filter(place -> !keys.get(place).equals(keys.get(place - 1)))
                        .allMatch(place -> turnsAt(place, moves));
    }

    private boolean turnsAt(int place, int[] moves) {
        int found = Arrays.binarySearch(moves, place);
        int before = found >= 0 ? found - 1 : -found - 2;
        int after = found >= 0 ? found + 1 : -found - 1;
        return IntStream.rangeClosed(Math.max(0, before), Math.min(moves.length - 1, after))
                        .mapToObj(move -> volts[moves[move]] > volts[moves[move] - 1])
                        .distinct()
                        .count()
                > 1;
    }

    /** Pulses of alternating sign, or from a base, jump across the group at every step instead. */
    private static boolean advances(double[] group) {
        double half = 0.501 * span(group);
        long jumps = IntStream.range(1, group.length)
                .filter(place -> Math.abs(group[place] - group[place - 1]) > half)
                .count();
        return 2 * jumps < group.length;
    }

    /** Each voltage is read once for every key, in the same order. */
    private boolean takeTurns() {
        return hasCurves()
                && groups.size() == count
                && IntStream.range(count, volts.length)
                        .allMatch(place -> keys.get(place).equals(keys.get(place - count)));
    }

    /** In any order of rows: no group has a voltage twice, and each has most of its voltages in common with the widest. */
    private boolean shareVoltages() {
        Set<Double> widest = distinct(groups.get(0));
        return groups.size() == count
                && groups.stream()
                        .allMatch(group -> distinct(group).size() == group.length
                                && 2
                                                * Arrays.stream(group)
                                                        .filter(widest::contains)
                                                        .count()
                                        > Math.min(group.length, widest.size()));
    }

    private static Set<Double> distinct(double[] values) {
        return Arrays.stream(values).boxed().collect(Collectors.toSet());
    }

    private static double span(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
