package org.inflow.negf.band;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.SolveException;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.inflow.device.poisson.Potential;
import org.inflow.numerics.Interpolation;

/** The conduction band at one bias and in one potential, with the emitter on the left. */
public final class Band {
    /** Halving the mesh moves a resonance by about this, in eV, whatever the potential does. */
    private static final double MESH_SHIFT = 5e-5;

    private final Stack stack;
    private final Medium[] samples;
    private final Medium[] sides;
    private final Potential potential;
    private final double bias;
    private final double emitterFermi;

    /** What lies after the last layer, unless that goes on for ever. */
    private final Optional<Medium> beyond;

    /** @param bias of the plan; its sign must be the one for which the stack is turned */
    public Band(Stack stack, Potential potential, double bias) {
        this(stack, potential, bias, Optional.empty());
    }

    /** A band at rest that may end in another medium, such as a metal. */
    public Band(Stack stack, Potential potential, Optional<Medium> beyond) {
        this(stack, potential, 0, beyond);
    }

    private Band(Stack stack, Potential potential, double bias, Optional<Medium> beyond) {
        this.beyond = beyond;
        this.stack = stack;
        samples = stack.atSamples(potential);
        sides = stack.atSides(potential);
        this.potential = potential;
        this.bias = bias;
        emitterFermi = problem().common().contacts().highestFermi(bias);
        if (!Double.isFinite(highest() - lowest(0, sides.length))) {
            throw new SolveException(
                    problem().common().poisson().label() + " gave a potential that is NaN or infinite");
        }
    }

    private Band(Band other) {
        stack = other.stack;
        samples = other.samples.clone();
        sides = other.sides.clone();
        potential = other.potential;
        bias = other.bias;
        emitterFermi = other.emitterFermi;
        beyond = other.beyond;
    }

    /** A copy whose sides and samples have been edited. */
    Band changed(BiConsumer<Medium[], Medium[]> edit) {
        Band copy = new Band(this);
        edit.accept(copy.sides, copy.samples);
        return copy;
    }

    /** The same on a stack whose mesh this one's refines, or on its own. */
    public Band on(Stack coarser) {
        int parts = stack.mesh().cells() / coarser.mesh().cells();
        double[] nodal = new double[coarser.mesh().size()];
        Arrays.setAll(nodal, node -> potential.atNodes()[parts * node]);
        return parts == 1 ? this : new Band(coarser, Potential.nodal(nodal), bias);
    }

    /**
     * The band at rest, with each cell divided until it resolves the waves of some energies. All of it is active.
     *
     * @param phase the largest kh
     */
    public Band resolving(Grade energies, double phase) {
        Mesh mesh = stack.mesh();
        DoubleStream.Builder nodes = DoubleStream.builder().add(mesh.node(0));
        IntStream.Builder breaks = IntStream.builder().add(0);
        int[] own = mesh.breaks();
        for (int cell = 0, count = 0; cell < mesh.cells(); cell++) {
            Medium left = sides[stack.sideAfter(cell)];
            Medium right = sides[stack.sideBefore(cell + 1)];
            double width = mesh.width(cell);
            double airy = Math.cbrt(
                    left.dispersion().mass() * Math.abs(right.edge() - left.edge()) / (Constants.KINETIC * width));
            double fastest = Math.max(airy, Math.max(left.fastest(energies), right.fastest(energies)));
            int parts = Math.max(1, (int) Math.ceil(width * fastest / phase));
            for (int part = 1; part <= parts; part++) {
                nodes.add(part == parts ? mesh.node(cell + 1) : mesh.node(cell) + width * part / parts);
            }
            count += parts;
            if (Arrays.binarySearch(own, cell + 1) >= 0) {
                breaks.add(count);
            }
        }
        Mesh turned = new Mesh(nodes.build().toArray(), breaks.build().toArray());
        Mesh fine = stack.isMirrored() ? turned.mirrored() : turned;
        return new Band(
                new Stack(
                        problem(),
                        fine,
                        stack.isMirrored(),
                        stack.position(mesh.node(0)),
                        stack.position(mesh.node(mesh.cells()))),
                potential.on(fine, new Interpolation(stack.planMesh(), fine.nodes(), Stack.POINTS)),
                beyond);
    }

    public Potential potential() {
        return potential;
    }

    /** That of the plan, with its sign. */
    public double bias() {
        return bias;
    }

    public Stack stack() {
        return stack;
    }

    public NegfProblem problem() {
        return stack.problem();
    }

    /** kT in eV. */
    public double thermal() {
        return problem().common().thermal();
    }

    /** The emitter's Fermi level less the collector's, which is not negative. */
    public double drop() {
        return Math.abs(bias);
    }

    public double emitterFermi() {
        return emitterFermi;
    }

    public double collectorFermi() {
        return emitterFermi - drop();
    }

    /** The scheme's samples, cell after cell. */
    public Medium sample(int index) {
        return samples[index];
    }

    public Medium side(int index) {
        return sides[index];
    }

    /** The largest difference in eV from a band on this mesh or a coarser one; infinite if that is turned otherwise. */
    public double distance(Band other) {
        int parts = stack.mesh().cells() / other.stack.mesh().cells();
        double largest = stack.isMirrored() == other.stack.isMirrored() ? 0 : Double.POSITIVE_INFINITY;
        for (int node = 0; node < other.stack.mesh().size(); node++) {
            double own = sides[stack.sideBefore(parts * node)].edge();
            largest = Math.max(largest, Math.abs(own - other.sides[other.stack.sideBefore(node)].edge()));
        }
        return largest;
    }

    /** How far a resonance may have moved from where it is in another band, in eV. */
    public double shiftFrom(Band other) {
        return distance(other) + (stack == other.stack ? 0 : MESH_SHIFT);
    }

    public Medium emitterLead() {
        return sides[0];
    }

    public Medium collectorLead() {
        return beyond.orElse(sides[sides.length - 1]);
    }

    /** Whether it ends in a {@link Medium#WALL}. */
    public boolean hasWall() {
        return Medium.WALL.equals(beyond.orElse(null));
    }

    /** The sides of the emitter's reservoir are 0 up to this; its lead stands in if it has none. */
    public int emitterSides() {
        return Math.max(1, stack.sideAfter(stack.first()));
    }

    /** The lowest band edge among some sides, of which {@code end} is not one. */
    public double lowest(int first, int end) {
        return least(first, end, Medium::edge);
    }

    public double highest() {
        return greatest(0, sides.length, Medium::edge);
    }

    /** The least value of a property among some sides. */
    public double least(int first, int end, ToDoubleFunction<Medium> property) {
        double least = Double.POSITIVE_INFINITY;
        for (int side = first; side < end; side++) {
            least = Math.min(least, property.applyAsDouble(sides[side]));
        }
        return least;
    }

    /** The greatest value of a property among some sides. */
    public double greatest(int first, int end, ToDoubleFunction<Medium> property) {
        return -least(first, end, medium -> -property.applyAsDouble(medium));
    }

    /** The integral of a property over the active region, in its unit times nm. */
    public double overActive(ToDoubleFunction<Medium> property) {
        double sum = 0;
        for (int side = stack.sideAfter(stack.first()); side <= stack.sideBefore(stack.last()); side++) {
            sum += stack.weight(side) * property.applyAsDouble(sides[side]);
        }
        return sum;
    }
}
