package org.inflow.device.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.inflow.api.Constants;

/**
 * The summits of the band edge between two contacts, and the troughs beside them. The faintest is merged into its
 * neighbours again and again, until only barriers and wells are left.
 */
final class Summits {
    /** A trough is a well from this 2∫k dx on. One monolayer of GaAs in AlAs has 0.75, and two have 1.5. */
    private static final double LEAST_PHASE = 1;

    /** A summit, with the points of all those merged into it, or a trough. */
    private static final class Turn {
        final List<Integer> points = new ArrayList<>();
        int extreme;

        /** 2∫κ dx of a summit, or 2∫k dx of a trough. */
        double size;

        Turn(int point) {
            points.add(point);
            extreme = point;
        }
    }

    /**
     * A summit and its flanks.
     *
     * @param base the higher of the troughs beside it, in eV
     * @param first with {@code last}, its outermost peaks that reach more than halfway up
     */
    record Summit(double top, double base, int first, int last) {}

    private final Outline outline;

    /** Troughs and summits in turn, with a trough at each end. */
    private final List<Turn> turns = new ArrayList<>();

    /** Of the layers from {@code first} up to {@code end}, which have a neighbour on each side. */
    Summits(Outline outline, int first, int end) {
        this.outline = outline;
        turns.add(new Turn(2 * first - 1));
        for (int point = 2 * first; point <= 2 * end; point++) {
            int last = turns.size() - 1;
            double beyond = (outline.edge(point) - height(last)) * (last % 2 == 0 ? -1 : 1);
            if (beyond > 0) {
                turns.set(last, new Turn(point));
            } else if (beyond < 0) {
                turns.add(new Turn(point));
            }
        }
        if (turns.size() % 2 == 0) {
            turns.remove(turns.size() - 1);
        }
        measure(0, turns.size());
    }

    private double height(int turn) {
        return outline.edge(turns.get(turn).extreme);
    }

    /** The greatest 2∫κ dx of a summit. */
    double opacity() {
        return summitTurns().mapToDouble(turn -> turns.get(turn).size).max().orElse(0);
    }

    /** The layers in which the summits are highest. */
    IntStream layers() {
        return summitTurns().map(turn -> turns.get(turn).extreme / 2);
    }

    private IntStream summitTurns() {
        return IntStream.iterate(1, turn -> turn < turns.size(), turn -> turn + 2);
    }

    /** Leaves the summits of at least some opacity, and those in the layers to be kept. */
    void simplify(double opacity, IntPredicate kept) {
        while (true) {
            int faintest = 0;
            double least = 1;
            for (int turn = 1; turn < turns.size() - 1; turn++) {
                boolean summit = turn % 2 == 1;
                double share = turns.get(turn).size / ((summit ? opacity : LEAST_PHASE) * outline.strictness());
                if (share < least && !(summit && kept.test(turns.get(turn).extreme / 2))) {
                    faintest = turn;
                    least = share;
                }
            }
            if (faintest == 0) {
                return;
            }
            merge(faintest);
        }
    }

    private void merge(int turn) {
        Turn before = turns.get(turn - 1);
        Turn after = turns.get(turn + 1);
        if ((height(turn + 1) - height(turn - 1)) * (turn % 2 == 0 ? 1 : -1) > 0) {
            before.extreme = after.extreme;
        }
        before.points.addAll(after.points);
        turns.subList(turn, turn + 2).clear();
        measure(turn - 2, turn + 1);
    }

    /** A summit is judged for an electron a little above its base, and a trough for one a little below its rim. */
    private void measure(int first, int end) {
        for (int turn = Math.max(1, first); turn < Math.min(end, turns.size() - 1); turn++) {
            int sign = turn % 2 == 1 ? 1 : -1;
            double level = Math.max(sign * height(turn - 1), sign * height(turn + 1)) + Outline.LOWEST_STEP;
            double sum = 0;
            for (int layer = (turns.get(turn - 1).extreme + 1) / 2; 2 * layer < turns.get(turn + 1).extreme; layer++) {
                sum += outline.thickness(layer)
                        * Math.sqrt(outline.mass(layer) / Constants.KINETIC)
                        * meanRoot(sign * outline.edge(2 * layer) - level, sign * outline.edge(2 * layer + 1) - level);
            }
            turns.get(turn).size = 2 * sum;
        }
    }

    /** The mean of √max(u, 0) as u runs evenly from one value to another. */
    private static double meanRoot(double from, double to) {
        double one = Math.sqrt(Math.max(0, from));
        double other = Math.sqrt(Math.max(0, to));
        return Math.abs(to - from) < 1e-9 ? one : 2 * (other * other * other - one * one * one) / (3 * (to - from));
    }

    List<Summit> all() {
        return summitTurns().mapToObj(this::summit).toList();
    }

    private Summit summit(int turn) {
        double base = Math.max(height(turn - 1), height(turn + 1));
        double halfway = base + (height(turn) - base) / 2 * outline.strictness();
        List<Integer> peaks = turns.get(turn).points.stream()
                .filter(point -> outline.edge(point) > halfway)
                .toList();
        return new Summit(height(turn), base, peaks.get(0), peaks.get(peaks.size() - 1));
    }
}
