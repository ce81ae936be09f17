package org.inflow.device.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.poisson.Coupling;
import org.inflow.device.poisson.Iterate;
import org.inflow.device.poisson.PoissonEquation;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Accuracies;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;
import org.inflow.numerics.Interpolation;

/** A model's transport on each of its meshes, coupled to Poisson's equation there. Several threads may share it. */
final class DeviceSolver {
    private final Transport transport;
    private final DeviceProblem problem;
    private final Map<Integer, MeshTransport> levels = new ConcurrentHashMap<>();
    private final Map<Integer, PoissonEquation> equations = new ConcurrentHashMap<>();

    DeviceSolver(Transport transport) {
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

    private MeshTransport on(int level) {
        return levels.computeIfAbsent(level, transport::on);
    }

    /** For one thread and one point, since a model's charge may remember its last potential. */
    Coupling coupling(int level) {
        MeshTransport model = on(level);
        Accuracies accuracies = transport.accuracies();
        PoissonEquation equation = equations.computeIfAbsent(
                level, key -> problem.equation(model.mesh(), accuracies.order(), model.ghosts()));
        return problem.coupling(equation, model.charge(), accuracies.stopping());
    }

    Continuation continuation(int level) {
        return new Continuation(
                coupling(level),
                (iterate, bias) -> transport.canBeUnphysical()
                        && found(level, iterate, bias).flow().unphysical().isPresent());
    }

    Solution prescribed(int level, Profile profile, double bias) {
        return solution(level, Potential.exact(profile, mesh(level)), bias, Optional.empty());
    }

    Solution found(int level, Iterate iterate, double bias) {
        return solution(level, Potential.nodal(iterate.potential().toArray()), bias, Optional.of(iterate));
    }

    Solution solution(int level, Potential potential, double bias, Optional<Iterate> iterate) {
        return new Solution(level, bias, potential, on(level).flow(potential, bias), iterate);
    }

    /** A solution's potential on the next finer mesh, interpolated closely enough not to add to the scheme's error. */
    double[] onFinerMesh(Solution solution) {
        double[] nodes = mesh(solution.level() + 1).nodes();
        int points = transport.accuracies().order() + 2;
        return solution.potential().at(nodes, new Interpolation(mesh(solution.level()), nodes, points));
    }
}
