package org.inflow.negf.outputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.analysis.Subbands;
import org.inflow.api.device.Grade;
import org.inflow.api.plan.Series;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Enclosure;
import org.inflow.negf.band.NegfKeys;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.BoundLevels;
import org.inflow.negf.green.Recursions;

/**
 * Finds the subbands of a band. Where the band falls away beyond its outermost summits, it is continued level instead, so
 * a level that could tunnel out is found as if it were bound.
 */
public final class ConfinedLevels {
    /** kh at the highest level there can be, at a tolerance of 1e-3. Energies err as its fourth power. */
    private static final double PHASE = 0.35;

    private final Band band;
    private final Stack stack;
    private final Recursions recursions;

    /** The nodes within which levels may spread. */
    private final int from;

    private final int to;

    private ConfinedLevels(Band band, int from, int to) {
        this.band = band;
        this.from = from;
        this.to = to;
        stack = band.stack();
        recursions = new Recursions(band.problem(), stack.mesh().size());
    }

    /**
     * The levels between the outer barriers if there are wells, and otherwise those of the whole stack.
     *
     * @param fermi from a level's centre in the plan's coordinate to the Fermi level that fills it, or NaN
     */
    public static Subbands of(Band solved, int count, DoubleUnaryOperator fermi) {
        Stack coarse = solved.stack();
        boolean wells = !solved.problem().active().wells().isEmpty();
        int first = wells ? coarse.first() : 0;
        int last = wells ? coarse.last() : coarse.mesh().cells();
        return Enclosure.of(solved, first, last)
                .map(enclosure -> {
                    Band fine = solved.resolving(
                            new Grade(
                                    solved.lowest(coarse.sideAfter(first), coarse.sideBefore(last) + 1),
                                    enclosure.top()),
                            PHASE * Math.pow(solved.problem().common().tolerance() / NegfKeys.TOLERANCE, 0.25));
                    IntUnaryOperator same = node ->
                            fine.stack().nodeAt(coarse.position(coarse.mesh().node(node)));
                    return new ConfinedLevels(fine, same.applyAsInt(first), same.applyAsInt(last)).find(count, fermi);
                })
                .orElse(new Subbands(Series.of(), List.of()));
    }

    private Subbands find(int count, DoubleUnaryOperator fermi) {
        List<Subband> levels = new ArrayList<>();
        Enclosure.of(band, from, to).ifPresent(enclosure -> {
            // A summit on an interface must be on the inner side of the node at which the levels' stretch ends.
            int left = stack.nodeOf(enclosure.before())
                    - (enclosure.before() == stack.sideAfter(stack.nodeOf(enclosure.before())) ? 0 : 1);
            int right = stack.nodeOf(enclosure.after())
                    + (enclosure.after() == stack.sideBefore(stack.nodeOf(enclosure.after())) ? 0 : 1);
            double[] energies = new BoundLevels(band, recursions, left, right).energies(0, count);
            IntStream.range(0, energies.length)
                    .forEach(level -> levels.add(level(level, energies[level], left, right)));
        });
        int[] nodes = IntStream.range(0, stack.mesh().size()).toArray();
        return new Subbands(
                Series.of(stack.orient(
                        Arrays.stream(stack.mesh().nodes()).map(stack::position).toArray())),
                levels.stream()
                        .map(level -> new Subbands.Subband(
                                level.energy(),
                                level.sheet(fermi.applyAsDouble(level.dipole(level))),
                                level.mass(),
                                Series.of(stack.orient(Arrays.stream(nodes)
                                        .mapToDouble(level::at)
                                        .toArray())),
                                Series.of(levels.stream()
                                        .mapToDouble(level::dipole)
                                        .toArray())))
                        .toList());
    }

    /** Finds a level again with the band's true slopes beyond the summits, down to half their height above it. */
    private Subband level(int index, double energy, int left, int right) {
        int wideLeft = left;
        double floor = (energy + band.side(stack.sideAfter(left)).edge()) / 2;
        while (wideLeft > from && band.side(stack.sideAfter(wideLeft - 1)).edge() > floor) {
            wideLeft--;
        }
        int wideRight = right;
        floor = (energy + band.side(stack.sideBefore(right)).edge()) / 2;
        while (wideRight < to && band.side(stack.sideBefore(wideRight + 1)).edge() > floor) {
            wideRight++;
        }
        double[] again = wideLeft == left && wideRight == right
                ? new double[0]
                : new BoundLevels(band, recursions, wideLeft, wideRight).energies(index, index + 1);
        return again.length == 0
                ? new Subband(band, recursions, left, right, energy)
                : new Subband(band, recursions, wideLeft, wideRight, again[0]);
    }
}
