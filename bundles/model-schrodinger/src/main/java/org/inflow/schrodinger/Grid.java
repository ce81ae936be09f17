package org.inflow.schrodinger;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.Need;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.numerics.Charge;
import org.inflow.numerics.Coupling;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.PoissonEquation;
import org.inflow.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/** Everything about one mesh that stays the same from one potential to the next. */
final class Grid {
    /** Energies in a batch: enough to hide the cost of starting a SIMD loop, few enough to stay in cache. */
    private static final int LANES = 126;

    private static final int LANES_OF_LARGE_MESH = 42;
    private static final int LARGE_MESH = 20_000;

    /** Positions at which a potential is needed, with what does not change there. */
    private final class Sampling {
        final double[] positions;
        final double[] bandEdge;
        final Interpolation fromNodes;

        Sampling(double[] positions) {
            this.positions = positions;
            Profile edge = problem.device.bandEdge();
            bandEdge = problem.method.needs(Need.UNIFORM_MESH)
                    ? Arrays.stream(positions)
                            .map(x -> edge.onMesh(x, mesh.length() / mesh.cells()))
                            .toArray()
                    : edge.at(positions);
            fromNodes = new Interpolation(mesh, positions, Math.max(4, problem.method.order()));
        }
    }

    final Problem problem;
    final int level;
    final Mesh mesh;
    final int ghosts;
    final double[] bandEdge;
    final double[] mass;

    /** Integrates nodal values over the device. */
    final double[] weights;

    /** The phase across the device for each √eV of kinetic energy. */
    final double path;

    /** The largest E - V at which no cell can hold two nodes of a wave. Only a very coarse hand-set mesh reaches it. */
    final double countable;

    /** For each sample, the density in nm⁻³ below which an error no longer matters to Poisson's equation. */
    final Series chargeScale;

    private final Discretisation forward;
    private final Discretisation backward;
    private final Sampling ahead;
    private final Sampling behind;
    private final @Nullable Waves[] workspaces;
    private @Nullable Coupling coupling;
    private @Nullable Continuum continuum;
    private @Nullable Continuum fineContinuum;

    Grid(Problem problem, int level) {
        this.problem = problem;
        this.level = level;
        mesh = problem.meshing.mesh(level);
        Profile masses = problem.device.mass();
        forward = problem.method.discretiser().on(mesh, masses);
        backward = problem.method.discretiser().on(mesh.mirrored(), x -> masses.at(-x));
        ghosts = forward.ghosts();
        ahead = new Sampling(forward.samples());
        behind = new Sampling(Vectors.scaled(-1, backward.samples()));
        bandEdge = problem.device.bandEdge().at(mesh.nodes());
        mass = masses.at(mesh.nodes());
        weights = Interpolation.integrationWeights(mesh, Math.max(2, problem.method.order()));
        path = Vectors.dot(
                weights,
                Arrays.stream(mass).map(m -> Math.sqrt(m / Constants.KINETIC)).toArray());
        countable = IntStream.range(0, mesh.cells())
                .mapToDouble(cell -> 8
                        * Constants.KINETIC
                        / (masses.at(mesh.node(cell) + mesh.width(cell) / 2) * Math.pow(mesh.width(cell), 2)))
                .min()
                .orElseThrow();
        double felt = 8
                * problem.device.permittivity().min()
                * problem.contacts.thermal()
                / (Constants.COULOMB * mesh.length() * mesh.length());
        Profile doping = problem.device.doping();
        chargeScale = Series.of(IntStream.range(0, rows())
                .mapToDouble(row -> Math.max(felt, doping.at(mesh.node(node(row)))))
                .toArray());
        workspaces = new Waves[problem.run.workers().count()];
    }

    int rows() {
        return mesh.size() + 2 * ghosts;
    }

    /** The node of a row; a ghost counts as the node beside it. */
    int node(int row) {
        return Math.max(0, Math.min(mesh.cells(), row - ghosts));
    }

    double[] withoutGhosts(double[] rows) {
        return Arrays.copyOfRange(rows, ghosts, ghosts + mesh.size());
    }

    static int lanes(long nodes) {
        return nodes > LARGE_MESH ? LANES_OF_LARGE_MESH : LANES;
    }

    int lanes() {
        return lanes(mesh.size());
    }

    double bandWidth() {
        return forward.bandWidth();
    }

    Waves workspace(int worker) {
        Waves waves = workspaces[worker];
        if (waves == null) {
            waves = new Waves(rows(), lanes());
            workspaces[worker] = waves;
        }
        return waves;
    }

    WaveSolver solver(Side side, Potential potential, double leftEdge, double rightEdge) {
        Sampling sampling = side == Side.LEFT ? ahead : behind;
        double[] total = Vectors.add(sampling.bandEdge, 1, potential.at(sampling.positions, sampling.fromNodes));
        return side == Side.LEFT
                ? forward.solver(total, leftEdge, rightEdge)
                : backward.solver(total, rightEdge, leftEdge);
    }

    /** Interpolation from this mesh, accurate enough not to add to the scheme's error. */
    Interpolation to(double[] positions) {
        return new Interpolation(mesh, positions, problem.method.order() + 2);
    }

    /** The continuum on a mesh fine enough for the poles that the user asked for. */
    Continuum fineContinuum() {
        if (fineContinuum == null) {
            fineContinuum = new Continuum(this, problem.meshing.fitted(2));
        }
        return fineContinuum;
    }

    Continuum continuum() {
        if (continuum == null) {
            continuum = new Continuum(this, problem.meshing.fitted(0));
        }
        return continuum;
    }

    Coupling coupling() {
        if (coupling == null) {
            PoissonEquation equation =
                    new PoissonEquation(problem.plan, problem.contacts, mesh, problem.method.order(), ghosts);
            Charge charge = (potential, bias, accuracy) ->
                    new Transport(new Band(this, Potential.nodal(potential), bias)).charge(Math.max(1e-13, accuracy));
            // A looser residual would save an iteration or so, at an error that no estimate sees.
            Plan strict = problem.plan.with(Keys.TOLERANCE, Math.min(1e-3, problem.tolerance));
            coupling = new Coupling(equation, charge, (SelfConsistency) problem.poisson, strict, problem.run);
        }
        return coupling;
    }
}
