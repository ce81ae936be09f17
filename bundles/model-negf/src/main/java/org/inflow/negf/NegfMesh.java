package org.inflow.negf;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.inflow.api.device.Mesh;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.MeshTransport;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.band.Stack;
import org.inflow.negf.equilibrium.Equilibrium;
import org.inflow.negf.flow.Nonequilibrium;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.numerics.Vectors;

/** The Green's function model on one mesh. */
final class NegfMesh implements MeshTransport {
    /** Round-off at a narrow resonance keeps the integrals from a smaller relative error. */
    private static final double LEAST_ERROR = 1e-8;

    private final NegfProblem problem;
    private final Mesh mesh;
    private final double accuracy;
    private final Recursions recursions;
    private final Map<Boolean, Stack> stacks = new ConcurrentHashMap<>();

    NegfMesh(NegfProblem problem, int level) {
        this.problem = problem;
        mesh = problem.meshing().mesh(level);
        accuracy = problem.accuracy(level);
        recursions = new Recursions(problem, mesh.size());
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    private Band band(Potential potential, double bias) {
        return new Band(
                stacks.computeIfAbsent(bias < 0, mirrored -> new Stack(problem, mesh, mirrored)), potential, bias);
    }

    @Override
    public Charge charge() {
        return new IteratedCharge();
    }

    /** The charge through one self-consistent solve. Most of its cost is the part out of equilibrium, which it keeps. */
    private final class IteratedCharge implements Charge {
        private double[] logits = {};
        private double[] excess = {};
        private double[] lastPotential = {};
        private double lastBias = Double.NaN;

        /** How far, in eV, the potential may move before the excess is in error by a tenth of what is allowed. */
        private double slack;

        @Override
        public double[] density(double[] potential, double bias, double wanted) {
            Band band = band(Potential.nodal(potential), bias);
            Stack stack = band.stack();
            if (bias == 0) {
                return stack.orient(stack.atNodes(sided(band, new double[stack.sides()])));
            }
            if (bias != lastBias || Vectors.distance(potential, lastPotential) > slack) {
                // The probes' last levels are a step or two from the next.
                Nonequilibrium flow =
                        Nonequilibrium.forCharge(new RealAxis(band, recursions), Math.max(LEAST_ERROR, wanted), logits);
                logits = flow.logits();
                excess = flow.density();
                lastPotential = potential.clone();
                lastBias = bias;
                double sheet = IntStream.range(0, excess.length)
                        .mapToDouble(side -> stack.weight(side) * Math.abs(excess[side]))
                        .sum();
                slack = NegfTransport.SHARPEST * Math.min(0.1, 0.1 * wanted * Nonequilibrium.FELT_SHEET / sheet);
            }
            return stack.orient(stack.atNodes(sided(band, excess)));
        }
    }

    @Override
    public Flow flow(Potential potential, double bias) {
        Band band = band(potential, bias);
        RealAxis axis = new RealAxis(band, recursions);
        boolean empty = problem.common().contacts().isEmpty();
        Optional<Nonequilibrium> flow =
                bias == 0 || empty ? Optional.empty() : Optional.of(Nonequilibrium.forCurrent(axis, accuracy));
        double[] none = new double[band.stack().sides()];
        return new NegfFlow(
                axis,
                mesh,
                potential,
                bias,
                flow,
                empty ? none : sided(band, flow.map(Nonequilibrium::density).orElse(none)));
    }

    /** The density at each side. Where there is next to none, the contour's error could make it negative. */
    private double[] sided(Band band, double[] excess) {
        double[] density = Vectors.add(Equilibrium.density(band, recursions, accuracy), 1, excess);
        if (!Double.isFinite(Vectors.largest(density))) {
            throw problem.notFinite("density");
        }
        return Arrays.stream(density).map(value -> Math.max(0, value)).toArray();
    }
}
