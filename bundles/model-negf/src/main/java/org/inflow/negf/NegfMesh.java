package org.inflow.negf;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.inflow.api.device.Mesh;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Linearisation;
import org.inflow.device.transport.MeshTransport;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.NegfKeys;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.band.Stack;
import org.inflow.negf.equilibrium.Equilibrium;
import org.inflow.negf.flow.Accuracy;
import org.inflow.negf.flow.Estimate;
import org.inflow.negf.flow.Nonequilibrium;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.numerics.Vectors;

/** The Green's function model on one mesh. */
final class NegfMesh implements MeshTransport {
    /** Round-off at a narrow resonance keeps the integrals from a smaller relative error. */
    private static final double LEAST_ERROR = 1e-8;

    /** The rough charge errs by this times the root of the tolerance, since one correction about squares its error. */
    private static final double ROUGH_ACROSS = 0.3;

    private static final double ROUGH_ALONG = 0.06;

    /** A correction moves the potential so little that its rule may be this much rougher still. */
    private static final double CORRECTING = 1.3;

    /** A rule's slope errs some ten times as much as its value, so one that is differenced is this much finer in energy. */
    private static final double DIFFERENCING = 0.1;

    /** A detector's curvature is small, and needs a rule that is this much finer still. Without wells that is cheap. */
    private static final double WITHOUT_WELLS = 0.05;

    private final NegfProblem problem;
    private final Mesh mesh;
    private final double accuracy;
    private final Recursions recursions;
    private final Map<Boolean, Stack> stacks = new ConcurrentHashMap<>();

    NegfMesh(NegfProblem problem, int level) {
        this.problem = problem;
        mesh = problem.meshing().mesh(level);
        accuracy = problem.accuracy();
        recursions = new Recursions(problem, mesh.size());
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    Band band(Potential potential, double bias) {
        return new Band(
                stacks.computeIfAbsent(bias < 0, mirrored -> new Stack(problem, mesh, mirrored)), potential, bias);
    }

    @Override
    public Charge charge() {
        return new IteratedCharge(false);
    }

    @Override
    public Optional<Charge> roughCharge() {
        return Optional.of(new IteratedCharge(true));
    }

    private Accuracy rough(double factor, double sharp) {
        double root =
                factor * Math.sqrt(Math.min(NegfKeys.TOLERANCE, problem.common().tolerance()));
        return new Accuracy(ROUGH_ALONG * root, sharp, ROUGH_ACROSS * root);
    }

    /** The charge through one self-consistent solve. It keeps the part out of equilibrium and its rule, which cost most. */
    private final class IteratedCharge implements Charge {
        private final boolean rough;
        private Optional<Nonequilibrium> last = Optional.empty();

        IteratedCharge(boolean rough) {
            this.rough = rough;
        }

        @Override
        public double[] density(double[] potential, double bias, double wanted) {
            Band band = band(Potential.nodal(potential), bias);
            if (bias == 0) {
                return band.stack()
                        .forPoisson(
                                withEquilibrium(band, new double[band.stack().sides()], rough));
            }
            double error = Math.max(LEAST_ERROR, wanted);
            if (last.filter(flow -> flow.holdsFor(band, wanted)).isEmpty()) {
                last = Optional.of(Nonequilibrium.forCharge(
                        new RealAxis(band, recursions), rough ? rough(1, error) : Accuracy.of(error), last));
            }
            return band.stack()
                    .forPoisson(withEquilibrium(band, last.orElseThrow().density(), rough));
        }
    }

    @Override
    public Optional<BiFunction<Potential, Double, Linearisation>> linearised() {
        return Optional.of(this::around);
    }

    private Linearisation around(Potential potential, double bias) {
        Accuracy rough = rough(1, accuracy / 20);
        double finer = problem.active().wells().isEmpty() ? WITHOUT_WELLS : 1;
        double along = finer * DIFFERENCING * problem.common().tolerance();
        return new NegfLinearisation(
                this, recursions, potential, bias, new Accuracy(along, finer * rough.sharp(), finer * rough.across()));
    }

    @Override
    public Flow flow(Potential potential, double bias) {
        Band band = band(potential, bias);
        return flow(
                band,
                bias == 0 || problem.common().contacts().isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Estimate(
                                Nonequilibrium.forCurrent(new RealAxis(band, recursions), accuracy),
                                rough(CORRECTING, accuracy / 2))));
    }

    private NegfFlow flow(Band band, Optional<Estimate> estimate) {
        double[] excess =
                estimate.map(Estimate::density).orElse(new double[band.stack().sides()]);
        return new NegfFlow(
                band,
                recursions,
                mesh,
                estimate,
                problem.common().contacts().isEmpty() ? excess : withEquilibrium(band, excess, false));
    }

    @Override
    public MeshTransport near(Flow flow) {
        return flow instanceof NegfFlow own && own.estimate().isPresent() ? new Nearby(own) : this;
    }

    /** The model near one flow, which is corrected rather than found again. For one thread and one bias. */
    private final class Nearby implements MeshTransport {
        private NegfFlow last;

        Nearby(NegfFlow start) {
            last = start;
        }

        @Override
        public Mesh mesh() {
            return mesh;
        }

        @Override
        public Charge charge() {
            return (potential, bias, wanted) ->
                    flow(Potential.nodal(potential), bias).atNodes();
        }

        @Override
        public NegfFlow flow(Potential potential, double bias) {
            if (!last.isAt(potential)) {
                Band band = band(potential, bias);
                last = NegfMesh.this.flow(band, last.estimate().map(estimate -> estimate.in(band, recursions)));
            }
            return last;
        }
    }

    /** The density at each side. */
    double[] withEquilibrium(Band band, double[] excess, boolean rough) {
        return BandFlow.checked(
                problem,
                Vectors.add(Equilibrium.density(band, recursions, rough ? accuracy : accuracy / 4, rough), 1, excess));
    }
}
