package org.inflow.device.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.poisson.Coupling;
import org.inflow.device.poisson.Iterate;
import org.inflow.device.poisson.PoissonEquation;
import org.inflow.device.poisson.Potential;
import org.inflow.device.poisson.Stopping;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;
import org.inflow.numerics.Interpolation;

/** A model's transport on each of its meshes, coupled to Poisson's equation there. Several threads may share it. */
final class MeshSolver {
    private static final int PATIENCE = 30;

    /** How far, in eV, a more accurate solve may move a solution that stays on its branch. */
    private static final double NEARBY = 0.01;

    /** In volts: several times what a rough charge moves the end of a branch by. */
    private static final double NEAR_FOLD = 5e-3;

    /** The share of the tolerance that carrying a flow over may cost. */
    private static final double REMAINDER_SHARE = 0.2;

    private static final int MOST_CORRECTIONS = 6;

    private final Transport transport;
    private final DeviceProblem problem;
    private final Map<Integer, MeshTransport> levels = new ConcurrentHashMap<>();
    private final Map<Integer, PoissonEquation> equations = new ConcurrentHashMap<>();

    MeshSolver(Transport transport) {
        this.transport = transport;
        problem = transport.problem();
    }

    Transport transport() {
        return transport;
    }

    DeviceProblem problem() {
        return problem;
    }

    Meshes meshes() {
        return transport.meshes();
    }

    Mesh mesh(int level) {
        return on(level).mesh();
    }

    MeshTransport on(int level) {
        return levels.computeIfAbsent(level, transport::on);
    }

    /** For one thread and one point, since a model's charge may remember its last potential. */
    Coupling coupling(int level) {
        return coupling(level, on(level).charge(), transport.convergence().stopping());
    }

    private Coupling coupling(int level, Charge charge, Stopping stopping) {
        return problem.coupling(equation(level), charge, stopping);
    }

    PoissonEquation equation(int level) {
        MeshTransport model = on(level);
        return equations.computeIfAbsent(
                level,
                key -> problem.equation(model.mesh(), transport.convergence().order(), model.ghosts()));
    }

    /**
     * Goes on to a bias on the coarsest mesh, with the model's rough charge if it has one. That could end a branch a little
     * too soon, so a jump just before the bias is checked with the accurate charge.
     */
    Continuation.Arrival advance(Series state, double bias) {
        return roughContinuation()
                .map(rough -> rough.advance(state, bias))
                .filter(found -> found.iterate().converged()
                        && found.abandoned().isEmpty()
                        && found.jump().stream().allMatch(end -> Math.abs(end - bias) > NEAR_FOLD))
                .orElseGet(() -> continuation(0).advance(state, bias));
    }

    /** As {@link Continuation#beside}, on the coarsest mesh. */
    Optional<Continuation.Arrival> beside(Series state) {
        return roughContinuation().orElseGet(() -> continuation(0)).beside(state);
    }

    /** As {@link Continuation#along}, on the coarsest mesh. */
    Optional<Continuation.Arrival> along(Series state, double bias) {
        return roughContinuation().orElseGet(() -> continuation(0)).along(state, bias);
    }

    private Optional<Continuation> roughContinuation() {
        return roughCoupling().map(Continuation::new);
    }

    /** On the coarsest mesh, if the model has a rough charge. Like {@link #coupling}, it serves one thread. */
    Optional<Coupling> roughCoupling() {
        return on(0).roughCharge()
                .map(charge ->
                        coupling(0, charge, transport.convergence().stopping().beforeCorrection()));
    }

    /** A solution of {@link #advance} or {@link #beside}, made accurate if it is rough. */
    Optional<MeshSolution> corrected(MeshSolution arrived) {
        return arrived.iterate().isPresent()
                        && arrived.converged()
                        && on(0).roughCharge().isPresent()
                ? Optional.of(again(arrived, 0, 0))
                : Optional.empty();
    }

    /**
     * Solves once more, on a solution's own mesh or the next finer one. If the potential moves too far for the flow to be
     * carried over, that is evaluated in full where the iteration ended, and the iteration goes on from there.
     *
     * @param reduction of the residual that will do; 0 for a final solution
     */
    MeshSolution again(MeshSolution from, int level, double reduction) {
        double bias = from.bias();
        Potential potential = problem.prescribed(bias)
                .map(profile -> Potential.exact(profile, mesh(level)))
                .orElseGet(() -> level == from.level() ? from.potential() : Potential.nodal(onFinerMesh(from)));
        Optional<Iterate> iterate = Optional.empty();
        Flow anchor = from.flow();
        for (int round = 1; ; round++) {
            MeshTransport model = on(level).near(anchor);
            if (problem.isSelfConsistent()) {
                Iterate found = nearest(
                        coupling(level, model.charge(), transport.convergence().stopping()),
                        potential.atNodes(),
                        from,
                        reduction);
                iterate = Optional.of(iterate.map(found::after).orElse(found));
                potential = Potential.nodal(found.potential().toArray());
            }
            MeshSolution solution = new MeshSolution(level, bias, potential, model.flow(potential, bias), iterate);
            if (solution.flow().remainder() <= REMAINDER_SHARE * problem.tolerance() || round == MOST_CORRECTIONS) {
                return solution;
            }
            anchor = on(level).flow(potential, bias);
        }
    }

    private static Iterate nearest(Coupling coupling, double[] guess, MeshSolution from, double reduction) {
        Iterate found =
                coupling.solve(guess, from.bias(), new Coupling.Goal(coupling.target(), reduction, PATIENCE, NEARBY));
        // The more accurate branch may end a little sooner.
        return found.converged() || from.flow().unphysical().isPresent()
                ? found
                : coupling.solve(
                        guess,
                        from.bias(),
                        new Coupling.Goal(coupling.target(), reduction, 4 * PATIENCE, Double.POSITIVE_INFINITY));
    }

    Continuation continuation(int level) {
        return new Continuation(
                coupling(level),
                (iterate, bias) -> transport.canBeUnphysical()
                        && found(level, iterate, bias).flow().unphysical().isPresent());
    }

    MeshSolution prescribed(int level, Profile profile, double bias) {
        return solution(level, Potential.exact(profile, mesh(level)), bias, Optional.empty());
    }

    MeshSolution found(int level, Iterate iterate, double bias) {
        return solution(level, Potential.nodal(iterate.potential().toArray()), bias, Optional.of(iterate));
    }

    MeshSolution solution(int level, Potential potential, double bias, Optional<Iterate> iterate) {
        return new MeshSolution(level, bias, potential, on(level).flow(potential, bias), iterate);
    }

    /** A solution's potential on the next finer mesh, interpolated closely enough not to add to the scheme's error. */
    private double[] onFinerMesh(MeshSolution solution) {
        double[] nodes = mesh(solution.level() + 1).nodes();
        int points = transport.convergence().order() + 2;
        return solution.potential().at(nodes, new Interpolation(mesh(solution.level()), nodes, points));
    }
}
