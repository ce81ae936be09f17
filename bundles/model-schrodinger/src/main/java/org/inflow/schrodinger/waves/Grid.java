package org.inflow.schrodinger.waves;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Need;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Series;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.device.poisson.Potential;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;

/** Everything about one mesh that stays the same from one potential to the next. */
public final class Grid {
    /** Energies in a batch: enough to hide the cost of starting a SIMD loop, few enough to stay in cache. */
    private static final int LANES = 126;

    private static final int LANES_OF_LARGE_MESH = 42;
    private static final int LARGE_MESH = 20_000;

    /** Leaves a margin for a stencil's waves, which are shorter than the continuum's. */
    private static final double BELOW_PI_SQUARED = 8;

    /** Positions at which a potential is needed, with what does not change there. */
    private final class Sampling {
        final double[] positions;
        final double[] bandEdge;
        final Interpolation fromNodes;

        Sampling(double[] positions) {
            this.positions = positions;
            Profile edge = problem.common().device().bandEdge();
            bandEdge = problem.method().needs(Need.UNIFORM_MESH)
                    ? Arrays.stream(positions)
                            .map(x -> edge.onMesh(x, mesh.length() / mesh.cells()))
                            .toArray()
                    : edge.at(positions);
            fromNodes = new Interpolation(
                    mesh, positions, Math.max(4, problem.method().order()));
        }
    }

    private final WaveProblem problem;

    private final Mesh mesh;
    private final int ghosts;
    private final double[] bandEdge;
    private final double[] mass;
    private final double[] weights;
    private final double path;
    private final double countable;
    private final Series chargeScale;
    private final Discretisation forward;
    private final Discretisation backward;
    private final Sampling ahead;
    private final Sampling behind;
    private final Map<Thread, Waves> workspaces = new ConcurrentHashMap<>();

    public Grid(WaveProblem problem, int level) {
        this.problem = problem;
        Device device = problem.common().device();
        WaveMethod method = problem.method();
        mesh = problem.meshing().mesh(level);
        Profile masses = device.mass();
        forward = method.discretiser().on(mesh, masses);
        backward = method.discretiser().on(mesh.mirrored(), x -> masses.at(-x));
        ghosts = forward.ghosts();
        ahead = new Sampling(forward.samples());
        behind = new Sampling(Vectors.scaled(-1, backward.samples()));
        bandEdge = device.bandEdge().at(mesh.nodes());
        mass = masses.at(mesh.nodes());
        weights = Interpolation.integrationWeights(mesh, Math.max(2, method.order()));
        path = phasePerRootEnergy(weights, mass);
        countable = countableEnergy(mesh, masses);
        double felt = problem.common().feltDensity();
        Profile doping = device.doping();
        chargeScale = Series.of(IntStream.range(0, rows())
                .mapToDouble(row -> Math.max(felt, doping.at(mesh.node(node(row)))))
                .toArray());
    }

    /** ∫ k dx / √(E - V) = ∫ √(m/c) dx, with c = ħ²/2m₀. */
    private static double phasePerRootEnergy(double[] weights, double[] mass) {
        return Vectors.dot(
                weights,
                Arrays.stream(mass).map(m -> Math.sqrt(m / Constants.KINETIC)).toArray());
    }

    /** A wave's nodes lie π/k apart, so a cell of width h holds at most one while E - V = ck²/m < π²c/(mh²). */
    private static double countableEnergy(Mesh mesh, Profile masses) {
        return IntStream.range(0, mesh.cells())
                .mapToDouble(cell -> BELOW_PI_SQUARED
                        * Constants.KINETIC
                        / (masses.at(mesh.node(cell) + mesh.width(cell) / 2) * Math.pow(mesh.width(cell), 2)))
                .min()
                .orElseThrow();
    }

    public WaveProblem problem() {
        return problem;
    }

    public Mesh mesh() {
        return mesh;
    }

    public int ghosts() {
        return ghosts;
    }

    public double[] bandEdge() {
        return bandEdge;
    }

    public double[] mass() {
        return mass;
    }

    /** Integrates nodal values over the device. */
    public double[] weights() {
        return weights;
    }

    /** The phase across the device for each √eV of kinetic energy. */
    public double path() {
        return path;
    }

    /** The largest E - V at which no cell can hold two nodes of a wave. Only a very coarse hand-set mesh reaches it. */
    public double countable() {
        return countable;
    }

    /** For each sample, the density in nm⁻³ below which an error no longer matters to Poisson's equation. */
    public Series chargeScale() {
        return chargeScale;
    }

    public int rows() {
        return mesh.size() + 2 * ghosts;
    }

    /** The node of a row; a ghost counts as the node beside it. */
    public int node(int row) {
        return Math.max(0, Math.min(mesh.cells(), row - ghosts));
    }

    public double[] withoutGhosts(double[] rows) {
        return Arrays.copyOfRange(rows, ghosts, ghosts + mesh.size());
    }

    public static int lanes(long nodes) {
        return nodes > LARGE_MESH ? LANES_OF_LARGE_MESH : LANES;
    }

    public int lanes() {
        return lanes(mesh.size());
    }

    public double bandWidth() {
        return forward.bandWidth();
    }

    /** Kept by thread and not by worker number, since two biases can be in hand at once. */
    public Waves workspace() {
        return workspaces.computeIfAbsent(Thread.currentThread(), thread -> new Waves(rows(), lanes()));
    }

    public WaveSolver solver(Side side, Potential potential, double leftEdge, double rightEdge) {
        Sampling sampling = side == Side.LEFT ? ahead : behind;
        double[] total = Vectors.add(sampling.bandEdge, 1, potential.at(sampling.positions, sampling.fromNodes));
        return side == Side.LEFT
                ? forward.solver(total, leftEdge, rightEdge)
                : backward.solver(total, rightEdge, leftEdge);
    }

    /** Interpolation from this mesh, accurate enough not to add to the scheme's error. */
    public Interpolation to(double[] positions) {
        return new Interpolation(mesh, positions, problem.method().order() + 2);
    }
}
