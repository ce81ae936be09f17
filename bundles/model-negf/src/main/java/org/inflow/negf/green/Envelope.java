package org.inflow.negf.green;

import org.inflow.negf.band.Medium;

/**
 * The wave function of a state that is bound, or as good as bound. The waves that leave to either side are joined at the node where the state
 * is largest, so each is used only where its recursion is stable.
 */
public final class Envelope {
    private final Recursion recursion;
    private final int lane;
    private final int joint;
    private final double[] squares;

    /**
     * Reads one lane of a recursion, which must not begin another batch while this is in use.
     *
     * @param from the nodes from this to {@code to} are read; the rightward recursion must have started there
     * @param first both directions must have passed the nodes from this to {@code last}
     */
    public Envelope(Recursion recursion, int lane, int from, int first, int last, int to) {
        this.recursion = recursion;
        this.lane = lane;
        int best = first;
        double least = Double.POSITIVE_INFINITY;
        for (int node = first; node <= last; node++) {
            double mismatch = Math.abs(recursion.inverseRe(node, lane)) + Math.abs(recursion.inverseIm(node, lane));
            best = mismatch < least ? node : best;
            least = Math.min(least, mismatch);
        }
        joint = best;
        squares = new double[to + 1];
        squares[joint] = 1;
        for (int node = joint - 1; node >= from; node--) {
            squares[node] = squares[node + 1] * recursion.shrink(Direction.RIGHTWARDS, node)[lane];
        }
        for (int node = joint + 1; node <= to; node++) {
            squares[node] = squares[node - 1] * recursion.shrink(Direction.LEFTWARDS, node - 1)[lane];
        }
    }

    int joint() {
        return joint;
    }

    /** |ψ|² at a node, relative to that at the joint. */
    public double square(int node) {
        return squares[node];
    }

    /** The real part of ψ'/mψ at a node. */
    public double admittance(int node) {
        return (node <= joint ? 1 : -1)
                * recursion.admittance(direction(node), node).re()[lane];
    }

    /** The factor by which the valence part raises |ψ|² in a medium beside a node. */
    public double valence(Medium medium, int node) {
        return Valence.factor(recursion, medium, recursion.admittance(direction(node), node), lane);
    }

    private Direction direction(int node) {
        return node <= joint ? Direction.RIGHTWARDS : Direction.LEFTWARDS;
    }
}
