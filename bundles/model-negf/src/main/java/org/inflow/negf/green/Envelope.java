package org.inflow.negf.green;

import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.Stack;
import org.inflow.numerics.band.Dispersion;

/** The wave function ψ of one of a stretch's {@link BoundLevels}, in an arbitrary scale. */
public final class Envelope {
    private final Band band;
    private final int from;
    private final int to;
    private final double energy;
    private final LocalState state;
    private final double[] admittances;

    Envelope(Band band, Recursion solved, int from, int to, double energy) {
        this.band = band;
        this.from = from;
        this.to = to;
        this.energy = energy;
        state = new LocalState(solved, 0, from, from, to, to);
        admittances = new double[to + 1];
        for (int node = from; node <= to; node++) {
            Direction direction = state.direction(node);
            admittances[node] = (direction == Direction.RIGHTWARDS ? 1 : -1)
                    * solved.admittance(direction, node).re()[0];
        }
    }

    /** ψ² at a node of the stretch. */
    public double square(int node) {
        return state.square(node);
    }

    /** ψ'/mψ, likewise. */
    public double admittance(int node) {
        return admittances[node];
    }

    /** That which the level feels at any side: beyond the stretch, its end is continued. */
    public Medium medium(int side) {
        Stack stack = band.stack();
        return band.side(Math.max(stack.sideAfter(from), Math.min(stack.sideBefore(to), side)));
    }

    /** The node of the stretch that is nearest to a side. */
    public int node(int side) {
        return Math.max(from, Math.min(to, band.stack().nodeOf(side)));
    }

    /** The factor by which the valence part raises ψ² at any side. */
    public double valence(int side) {
        Medium medium = medium(side);
        double y = admittances[node(side)];
        return Dispersion.valence(
                medium.dispersion().mass(), medium.dispersion().alpha(), energy - medium.edge(), 0, y * y);
    }
}
