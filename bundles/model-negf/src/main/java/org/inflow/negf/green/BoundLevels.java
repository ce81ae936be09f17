package org.inflow.negf.green;

import java.util.Arrays;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;

/** The levels at k = 0 of a stretch of the band whose ends are continued for ever, by Sturm's count of nodes. */
public final class BoundLevels {
    /** Each round tries this many energies for each level, which is about the fewest that still run as SIMD code. */
    private static final int TRIALS = 15;

    /** In eV: well below any residual of the self-consistent iteration. */
    private static final double PRECISION = 1e-10;

    private final Band band;
    private final Recursions recursions;
    private final int from;
    private final int to;
    private final Medium before;
    private final Medium after;

    /** The stretch runs between two nodes. */
    public BoundLevels(Band band, Recursions recursions, int from, int to) {
        this.band = band;
        this.recursions = recursions;
        this.from = from;
        this.to = to;
        before = band.side(band.stack().sideAfter(from));
        after = band.hasWall() && to == band.stack().mesh().cells()
                ? Medium.WALL
                : band.side(band.stack().sideBefore(to));
    }

    /** The medium that is continued before the stretch. */
    public Medium before() {
        return before;
    }

    public Medium after() {
        return after;
    }

    /** The energy above which nothing is bound. */
    public double top() {
        return Math.min(before.edge(), after.edge());
    }

    /** The lowest band edge of the stretch. */
    public double bottom() {
        return band.lowest(band.stack().sideAfter(from), band.stack().sideBefore(to) + 1);
    }

    /** Rising. */
    public double[] energies() {
        return energies(0, Integer.MAX_VALUE);
    }

    /** Those of the levels from {@code first} up to {@code end}, counted from 0, that there are. */
    public double[] energies(int first, int end) {
        double bottom = bottom();
        double span = top() - PRECISION - bottom;
        if (!(span > 0)) {
            return new double[0];
        }
        double[] lows = new double[Math.max(0, Math.min(end, statesBelow(new double[] {bottom + span})[0]) - first)];
        Arrays.fill(lows, bottom);
        for (; span > PRECISION && lows.length > 0; span /= TRIALS + 1) {
            double step = span / (TRIALS + 1);
            double[] trials = new double[TRIALS * lows.length];
            Arrays.setAll(trials, i -> lows[i / TRIALS] + step * (i % TRIALS + 1));
            int[] below = statesBelow(trials);
            for (int i = 0; i < trials.length; i++) {
                lows[i / TRIALS] = below[i] <= first + i / TRIALS ? trials[i] : lows[i / TRIALS];
            }
        }
        return lows;
    }

    /** That of the level at an energy, in the calling thread's recursion. */
    public Envelope envelope(double energy) {
        return new Envelope(solve(energy), 0, from, from, to, to);
    }

    private Recursion solve(double energy) {
        Recursion recursion = recursions.own();
        begin(recursion, new double[] {energy}, 0, 1);
        recursion.run(Direction.RIGHTWARDS, from, to, null);
        recursion.run(Direction.LEFTWARDS, to, from, null);
        return recursion;
    }

    /** The sign of a level's wave function at each node of the stretch. */
    public int[] signs(double energy) {
        Recursion solved = solve(energy);
        int joint = new Envelope(solved, 0, from, from, to, to).joint();
        int[] signs = new int[to + 1];
        Winding wave = new Winding(1);
        signs[from] = 1;
        for (int node = from; node < joint; node++) {
            solved.run(Direction.RIGHTWARDS, node, node + 1, wave);
            signs[node + 1] = wave.nodes(0) % 2 == 0 ? 1 : -1;
        }
        wave = new Winding(1);
        int[] passed = new int[to + 1];
        for (int node = to; node > joint; node--) {
            solved.run(Direction.LEFTWARDS, node, node - 1, wave);
            passed[node - 1] = wave.nodes(0);
        }
        for (int node = joint + 1; node <= to; node++) {
            signs[node] = (passed[joint] - passed[node]) % 2 == 0 ? signs[joint] : -signs[joint];
        }
        return signs;
    }

    private int[] statesBelow(double[] energies) {
        int[] states = new int[energies.length];
        recursions.inBatches(energies.length, (recursion, first, count) -> {
            begin(recursion, energies, first, count);
            Winding wave = new Winding(count);
            recursion.run(Direction.RIGHTWARDS, from, to, wave);
            for (int lane = 0; lane < count; lane++) {
                // A wave that falls faster than the medium beyond lets it decay has one more node out there.
                states[first + lane] = wave.nodes(lane) + (recursion.inverseRe(to, lane) > 0 ? 1 : 0);
            }
        });
        return states;
    }

    private void begin(Recursion recursion, double[] energies, int first, int count) {
        System.arraycopy(energies, first, recursion.energy().re(), 0, count);
        Arrays.fill(recursion.transverse().re(), 0, count, 0);
        recursion.beginLossless(band, count);
        recursion.start(Direction.RIGHTWARDS, from, before);
        recursion.start(Direction.LEFTWARDS, to, after);
    }
}
