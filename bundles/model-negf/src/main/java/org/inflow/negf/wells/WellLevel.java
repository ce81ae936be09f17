package org.inflow.negf.wells;

import org.inflow.api.device.Mesh;
import org.inflow.api.scattering.Level;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.BoundLevels;
import org.inflow.negf.green.Envelope;
import org.inflow.numerics.Vectors;

/** The {@link Envelope} of a well with its barriers continued outwards, as mechanisms need it: φ² at any x, normalised to 1. */
final class WellLevel {
    /** A level ends where φ² has fallen to this fraction of its largest value, or this many nm beyond its barriers. */
    private static final double FAINT = 1e-4;

    private static final double LONGEST_TAIL = 30;

    private final Stack stack;
    private final int from;
    private final int to;
    private final double energy;
    private final double mass;
    private final double[] squares;

    /** d(φ²)/dx at the start and the end of each cell. */
    private final double[] startSlopes;

    private final double[] endSlopes;
    private final double decayBefore;
    private final double decayAfter;

    /** @param from with {@code to}, the nodes on the outer faces of the well's barriers */
    WellLevel(Band band, BoundLevels levels, int from, int to, double energy) {
        this.from = from;
        this.to = to;
        this.energy = energy;
        stack = band.stack();
        Envelope state = levels.envelope(energy);
        decayBefore = 2 * levels.before().decay(energy);
        decayAfter = 2 * levels.after().decay(energy);
        startSlopes = new double[to + 1];
        endSlopes = new double[to + 1];
        double norm = 0;
        double withValence = 0;
        double overMass = 0;
        for (int node = from; node <= to; node++) {
            double slope = 2 * state.admittance(node) * state.square(node);
            for (int side = Math.max(stack.sideAfter(from), stack.sideBefore(node));
                    side < stack.sideBefore(node + 1) && side <= stack.sideBefore(to);
                    side++) {
                double tail = node == from ? 1 / decayBefore : node == to ? 1 / decayAfter : 0;
                double share = (stack.weight(side) + tail) * state.square(node);
                norm += share;
                withValence += share * state.valence(band.side(side), node);
                overMass += share / band.side(side).massAt(energy);
            }
            endSlopes[node] = slope * band.side(stack.sideBefore(node)).massAt(energy);
            startSlopes[node] =
                    slope * band.side(stack.sideBefore(node + 1) - 1).massAt(energy);
        }
        // dt/dE, by first-order perturbation theory.
        mass = withValence / overMass;
        squares = new double[to + 1];
        for (int node = from; node <= to; node++) {
            squares[node] = state.square(node) / norm;
            startSlopes[node] /= norm;
            endSlopes[node] /= norm;
        }
    }

    /** φ² at a node of the well or its barriers. */
    double square(int node) {
        return squares[node];
    }

    /** The level as mechanisms see it, in the plan's coordinate; the well runs between two nodes. */
    Level describe(double thermal, int wellFrom, int wellTo) {
        Mesh mesh = stack.mesh();
        double faint = FAINT * Vectors.largest(squares);
        double[] well = ordered(mesh.node(wellFrom), mesh.node(wellTo));
        double[] extent = ordered(
                mesh.node(from) - tail(squares[from] / faint, decayBefore),
                mesh.node(to) + tail(squares[to] / faint, decayAfter));
        return new Level(
                energy, mass, thermal, well[0], well[1], extent[0], extent[1], x -> density(stack.position(x)));
    }

    private static double tail(double fall, double decay) {
        return Math.min(LONGEST_TAIL, Math.log1p(fall) / decay);
    }

    private double[] ordered(double one, double other) {
        return stack.isMirrored() ? new double[] {-other, -one} : new double[] {one, other};
    }

    /** Hermite's cubic between the nodes, and exponential tails beyond them. */
    private double density(double x) {
        Mesh mesh = stack.mesh();
        if (x <= mesh.node(from)) {
            return squares[from] * Math.exp(decayBefore * (x - mesh.node(from)));
        }
        if (x >= mesh.node(to)) {
            return squares[to] * Math.exp(decayAfter * (mesh.node(to) - x));
        }
        int cell = mesh.cellAt(x);
        double h = mesh.width(cell);
        double u = (x - mesh.node(cell)) / h;
        double v = 1 - u;
        return Math.max(
                0,
                v * v * (squares[cell] * (1 + 2 * u) + h * u * startSlopes[cell])
                        + u * u * (squares[cell + 1] * (1 + 2 * v) - h * v * endSlopes[cell + 1]));
    }
}
