package org.inflow.negf.band;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The summits that enclose all troughs of a stretch of the band.
 *
 * @param before the highest side before the first trough
 * @param after the highest side after the last
 * @param top the lower of their band edges, in eV
 */
public record Enclosure(int before, int after, double top) {
    /** A trough less deep than this, in eV, is a ripple of a contact. */
    private static final double SHALLOW = 2e-3;

    /** Between two nodes; none if there is no trough. */
    public static Optional<Enclosure> of(Band band, int from, int to) {
        IntToDoubleFunction height =
                side -> band.hasWall() && side == band.stack().sides() - 1
                        ? Medium.WALL.edge()
                        : band.side(side).edge();
        int first = band.stack().sideAfter(from);
        int last = band.stack().sideBefore(to);
        int[] before = new int[last + 1];
        int[] after = new int[last + 1];
        before[first] = first;
        after[last] = last;
        for (int step = 1; step <= last - first; step++) {
            int up = first + step;
            int down = last - step;
            before[up] = height.applyAsDouble(up) > height.applyAsDouble(before[up - 1]) ? up : before[up - 1];
            after[down] = height.applyAsDouble(down) > height.applyAsDouble(after[down + 1]) ? down : after[down + 1];
        }
        int[] troughs = IntStream.rangeClosed(first, last)
                .filter(side -> Math.min(height.applyAsDouble(before[side]), height.applyAsDouble(after[side]))
                        > height.applyAsDouble(side) + SHALLOW)
                .toArray();
        if (troughs.length == 0) {
            return Optional.empty();
        }
        int left = before[troughs[0]];
        int right = after[troughs[troughs.length - 1]];
        return Optional.of(
                new Enclosure(left, right, Math.min(height.applyAsDouble(left), height.applyAsDouble(right))));
    }
}
