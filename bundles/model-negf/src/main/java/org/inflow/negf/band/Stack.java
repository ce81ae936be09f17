package org.inflow.negf.band;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.device.mesh.Sides;
import org.inflow.device.poisson.Potential;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.Dispersion;

/**
 * The layers on one mesh, turned so that electrons flow from left to right. Mass and density jump at interfaces, so they
 * are held for <i>sides</i>: a node within a segment of the mesh has one, and a node between two segments has two.
 */
public final class Stack {
    /** Nodes in the stencils that interpolate and integrate. */
    public static final int POINTS = 6;

    /** Positions in the plan's own coordinate, with what does not change there. */
    private final class Sampling {
        private final double[] positions;
        private final double[] edge;
        private final Dispersion[] dispersions;
        private final Interpolation fromNodes;

        Sampling(double[] turned) {
            Device device = problem.common().device();
            positions = Arrays.stream(turned).map(Stack.this::position).toArray();
            edge = device.bandEdge().at(positions);
            Profile mass = device.mass();
            Profile alpha = problem.common().contacts().alpha();
            dispersions = Arrays.stream(positions)
                    .mapToObj(x -> new Dispersion(mass.at(x), alpha.at(x)))
                    .toArray(Dispersion[]::new);
            fromNodes = new Interpolation(planMesh, positions, POINTS);
        }

        Medium bare(int index) {
            return new Medium(edge[index], dispersions[index]);
        }

        Medium[] media(Potential potential) {
            double[] electrostatic = potential.at(positions, fromNodes);
            Medium[] media = new Medium[positions.length];
            Arrays.setAll(media, i -> new Medium(edge[i] + electrostatic[i], dispersions[i]));
            return media;
        }
    }

    private final NegfProblem problem;
    private final boolean mirrored;
    private final Mesh planMesh;
    private final Mesh mesh;
    private final double[] faces;
    private final Sides layout;
    private final int[] firstSide;
    private final double[] weights;
    private final Sampling samples;
    private final Sampling sides;
    private final int first;
    private final int last;
    private final List<Confinement> wells;

    /** @param mirrored whether the right contact is the emitter */
    public Stack(NegfProblem problem, Mesh planMesh, boolean mirrored) {
        this(
                problem,
                planMesh,
                mirrored,
                problem.common().device().faces()[problem.active().first()],
                problem.common().device().faces()[problem.active().end()]);
    }

    /** With the active region between two positions in the plan's coordinate. */
    Stack(NegfProblem problem, Mesh planMesh, boolean mirrored, double activeFrom, double activeTo) {
        this.problem = problem;
        this.planMesh = planMesh;
        this.mirrored = mirrored;
        mesh = mirrored ? planMesh.mirrored() : planMesh;
        faces = problem.common().device().faces();
        layout = new Sides(mesh, POINTS);
        firstSide = layout.first();
        weights = layout.weights();
        sides = new Sampling(layout.positions());
        double[] fractions = problem.scheme().samples().toArray();
        int each = fractions.length;
        samples = new Sampling(IntStream.range(0, each * mesh.cells())
                .mapToDouble(i -> mesh.node(i / each) + mesh.width(i / each) * fractions[i % each])
                .toArray());
        int one = nodeAt(activeFrom);
        int other = nodeAt(activeTo);
        first = Math.min(one, other);
        last = Math.max(one, other);
        wells = IntStream.range(
                        0,
                        problem.probes() > 0 || problem.common().plan().has(Keys.FREQUENCIES)
                                ? problem.active().wells().size()
                                : 0)
                .mapToObj(well -> new Confinement(this, well))
                .toList();
    }

    public NegfProblem problem() {
        return problem;
    }

    public boolean isMirrored() {
        return mirrored;
    }

    /** The mesh as turned. */
    public Mesh mesh() {
        return mesh;
    }

    Mesh planMesh() {
        return planMesh;
    }

    /** From the turned mesh's coordinate to the plan's, and back. */
    public double position(double x) {
        return mirrored ? 0.0 - x : x;
    }

    /** From an array along the turned mesh to one along the plan's, and back. */
    public double[] orient(double[] values) {
        return mirrored ? Vectors.reversed(values) : values;
    }

    /** The node on a face of the plan's layers, which count from 0 at its left end. */
    public int nodeOfFace(int face) {
        return nodeAt(faces[face]);
    }

    /** The node nearest to a position in the plan's coordinate. */
    public int nodeAt(double planPosition) {
        double x = position(planPosition);
        int cell = mesh.cellAt(x);
        return x - mesh.node(cell) > mesh.width(cell) / 2 ? cell + 1 : cell;
    }

    /** The plan's layer that holds a cell of the active region. */
    int layerOf(int cell) {
        int found = Arrays.binarySearch(faces, position(mesh.node(cell) + mesh.width(cell) / 2));
        return found >= 0 ? found : -found - 2;
    }

    /** The wells that are probed, in the plan's order. */
    public List<Confinement> wells() {
        return wells;
    }

    /** The node a, at which the active region begins. */
    public int first() {
        return first;
    }

    /** The node b, at which it ends. */
    public int last() {
        return last;
    }

    public int sides() {
        return weights.length;
    }

    /** The side of a node that faces the emitter. A node's sides run from this to the next node's. */
    public int sideBefore(int node) {
        return firstSide[node];
    }

    /** The first side beyond a node's position: its last one, except at the end of the mesh. */
    public int sideAfter(int node) {
        return node == mesh.cells() ? sides() : firstSide[node + 1] - 1;
    }

    /** The node that a side belongs to. */
    public int nodeOf(int side) {
        int found = Arrays.binarySearch(firstSide, side);
        return found >= 0 ? found : -found - 2;
    }

    /** A side's weight in an integral over x, in nm. */
    public double weight(int side) {
        return weights[side];
    }

    /** A side's position in the plan's coordinate. */
    public double sidePosition(int side) {
        return sides.positions[side];
    }

    /** Values at the plan's nodes that have the same integral as those at the sides. */
    public double[] forPoisson(double[] sided) {
        return orient(layout.integrating(sided));
    }

    /** The mean of the sides of each of the plan's nodes. */
    public double[] means(double[] sided) {
        return orient(layout.means(sided));
    }

    /** Values at the sides, interpolated to those of a finer stack that is turned alike. */
    public double[] onto(Stack finer, double[] sided) {
        return finer == this
                ? sided
                : new Interpolation(planMesh, finer.sides.positions, POINTS).applySided(orient(sided));
    }

    /** Without any electrostatic energy. */
    public Medium bareSide(int side) {
        return sides.bare(side);
    }

    Medium bareSample(int sample) {
        return samples.bare(sample);
    }

    Medium[] atSamples(Potential potential) {
        return samples.media(potential);
    }

    Medium[] atSides(Potential potential) {
        return sides.media(potential);
    }
}
