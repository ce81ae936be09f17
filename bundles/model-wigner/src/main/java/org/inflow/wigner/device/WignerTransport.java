package org.inflow.wigner.device;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.physics.Contacts;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.poisson.Coupling;
import org.inflow.device.poisson.Iterate;
import org.inflow.device.poisson.Potential;
import org.inflow.device.poisson.Stopping;
import org.inflow.device.transport.Convergence;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.HeapUse;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;
import org.inflow.wigner.Methods;
import org.inflow.wigner.PhaseSpace;
import org.jspecify.annotations.Nullable;

/** The Wigner model as the device core sees it. It has one mesh, and checks each solution in its own way. */
final class WignerTransport implements Transport, MeshTransport {
    /** The model is good to about a per cent, so iterating to the tolerance that Schrödinger meets would waste solves. */
    private static final double LOOSER = 100;

    /** The solver that gives the results, and the coarser one that checks them. */
    record Solvers(WignerSolver main, WignerSolver check) {}

    private final Methods methods;
    private final DeviceProblem problem;
    private final Resolution resolution;
    private final AtomicInteger solves = new AtomicInteger();
    private @Nullable Solvers solvers;

    WignerTransport(Methods methods) {
        this.methods = methods;
        Plan plan = methods.plan();
        Contacts contacts = Contacts.of(plan).requireElectrons(plan);
        resolution = Resolution.choose(methods, contacts);
        problem = DeviceProblem.of(plan, methods.run(), contacts);
        PhaseSpace.checkRows(
                plan, (double) resolution.grid().points() * plan.get(Keys.BIAS).size());
    }

    @Override
    public DeviceProblem problem() {
        return problem;
    }

    @Override
    public Meshes meshes() {
        return Meshes.single(mesh(), convergence().order());
    }

    @Override
    public MeshTransport on(int level) {
        return this;
    }

    @Override
    public Convergence convergence() {
        int order = Math.min(4, methods.scheme().order());
        return new Convergence(
                order,
                order,
                0,
                Stopping.ballistic(Math.min(0.1, LOOSER * problem.tolerance()), problem.thermal()),
                0,
                problem.thermal());
    }

    /** The march has its own check, made when the resolution is chosen. */
    @Override
    public HeapUse heapUse(long nodes, long positions) {
        return new HeapUse(0, 0);
    }

    @Override
    public boolean drawsBands() {
        return true;
    }

    @Override
    public int prescribedIterations() {
        return 1;
    }

    @Override
    public Mesh mesh() {
        return resolution.mesh();
    }

    @Override
    public Charge charge() {
        return charge(solvers().main(), this::progress);
    }

    private Charge charge(WignerSolver solver, Supplier<DoubleConsumer> progress) {
        return (potential, bias, accuracy) ->
                solver.density(solver.solve(landscape(Potential.nodal(potential), bias), progress.get()));
    }

    @Override
    public Flow flow(Potential potential, double bias) {
        Flow flow = new WignerFlow(
                methods, problem.contacts(), resolution.grid(), solvers(), landscape(potential, bias), this::progress);
        solves.set(0);
        return flow;
    }

    private Landscape landscape(Potential potential, double bias) {
        return Landscape.of(problem.device(), mesh(), potential, bias);
    }

    @Override
    public Summary summary() {
        Plan plan = problem.plan();
        MomentumGrid grid = resolution.grid();
        Map<String, Double> scalars = new LinkedHashMap<>();
        scalars.put("momentum_points", (double) grid.points());
        scalars.put("coherence_length_nm", grid.coherenceLength());
        scalars.put("largest_energy_eV", grid.kinetic() * grid.largestWaveNumber() * grid.largestWaveNumber());
        List<String> warnings = new ArrayList<>();
        if (!plan.get(WignerKeys.ABSORBER)) {
            warnings.add(
                    "wigner.absorber is off: coherence wraps round in y, and tunnelling currents can be too high by orders of magnitude");
        }
        double needed = Resolution.neededLength(plan, problem.contacts());
        if (grid.coherenceLength() < 0.7 * needed) {
            warnings.add("the coherence length is " + Numbers.brief(grid.coherenceLength())
                    + " nm, and this device and temperature call for " + Numbers.brief(needed)
                    + " nm; check with a larger wigner.coherence_length, or with compare");
        }
        if (plan.get(Keys.TOLERANCE) < Keys.TOLERANCE.fallback().orElseThrow()) {
            warnings.add("the Wigner model cannot promise solver.tolerance; see the column error_estimate");
        }
        if (plan.has(Keys.ENERGIES) || plan.has(Keys.RESONANCES)) {
            warnings.add("the Wigner model has no T(E) or resonances; study.energies and study.resonances are ignored");
        }
        return new Summary(scalars, List.of(), warnings);
    }

    private synchronized Solvers solvers() {
        if (solvers == null) {
            Plan plan = problem.plan();
            WignerSolver main = new WignerSolver(methods, problem.contacts(), resolution);
            WignerSolver check = new WignerSolver(methods, problem.contacts(), resolution.coarser(methods));
            if (plan.has(WignerKeys.RELAXATION_TIME)) {
                double time = plan.get(WignerKeys.RELAXATION_TIME);
                Landscape rest = landscape(equilibrium(main), 0);
                solvers = new Solvers(
                        main.relaxing(time, rest), plan.get(WignerKeys.CHECK) ? check.relaxing(time, rest) : check);
            } else {
                solvers = new Solvers(main, check);
            }
        }
        return solvers;
    }

    /** The potential at zero bias without scattering. */
    private Potential equilibrium(WignerSolver solver) {
        Optional<Profile> prescribed = problem.prescribed(0);
        if (prescribed.isPresent()) {
            return Potential.exact(prescribed.get(), mesh());
        }
        Convergence accuracies = convergence();
        Coupling coupling = problem.coupling(
                problem.equation(mesh(), accuracies.order(), 0),
                charge(solver, () -> fraction -> {}),
                accuracies.stopping());
        Iterate rest = new Continuation(coupling).advance(Series.of(), 0).iterate();
        if (!rest.converged()) {
            throw new SolveException("the equilibrium that scattering relaxes towards did not converge");
        }
        return Potential.nodal(rest.potential().toArray());
    }

    /** Progress through one more solve of a point. How many an iteration needs is unknown, so each counts for less. */
    private DoubleConsumer progress() {
        int done = solves.getAndIncrement();
        double remaining = problem.isSelfConsistent() ? 0.93 : 0.25;
        return fraction -> methods.run().progress(1 - Math.pow(remaining, done) * (1 - fraction * (1 - remaining)));
    }

    @Override
    public List<String> tables() {
        return List.of("distribution");
    }

    @Override
    public boolean isSlow() {
        return true;
    }
}
