package org.inflow.negf;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
        return new Charge() {
            /** The probes' levels in the last potential, from which the next are found in a step or two. */
            private double[] logits = {};

            @Override
            public double[] density(double[] potential, double bias, double wanted) {
                Band band = band(Potential.nodal(potential), bias);
                Optional<Nonequilibrium> flow = bias == 0
                        ? Optional.empty()
                        : Optional.of(Nonequilibrium.forCharge(
                                new RealAxis(band, recursions), Math.max(1e-9, wanted), logits));
                logits = flow.map(Nonequilibrium::logits).orElse(logits);
                return band.stack().orient(band.stack().atNodes(sided(band, flow)));
            }
        };
    }

    @Override
    public Flow flow(Potential potential, double bias) {
        Band band = band(potential, bias);
        RealAxis axis = new RealAxis(band, recursions);
        boolean empty = problem.common().contacts().isEmpty();
        Optional<Nonequilibrium> flow =
                bias == 0 || empty ? Optional.empty() : Optional.of(Nonequilibrium.forCurrent(axis, accuracy));
        return new NegfFlow(
                axis,
                mesh,
                potential,
                bias,
                flow,
                empty ? new double[band.stack().sides()] : sided(band, flow));
    }

    /** The density at each side. Where there is next to none, the contour's error could make it negative. */
    private double[] sided(Band band, Optional<Nonequilibrium> flow) {
        double[] density = Equilibrium.density(band, recursions, accuracy);
        flow.ifPresent(found -> Vectors.addLanes(density, 1, found.density(), density.length));
        if (!Double.isFinite(Vectors.largest(density))) {
            throw problem.notFinite("density");
        }
        return Arrays.stream(density).map(value -> Math.max(0, value)).toArray();
    }
}
