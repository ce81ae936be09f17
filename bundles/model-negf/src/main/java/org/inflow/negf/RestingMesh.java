package org.inflow.negf;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.device.physics.Contacts;
import org.inflow.device.physics.Dispersion;
import org.inflow.device.physics.Ends;
import org.inflow.device.physics.FermiGas;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Outputs;
import org.inflow.device.transport.Subbands;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.band.Stack;
import org.inflow.negf.equilibrium.Equilibrium;
import org.inflow.negf.flow.MetalCurrent;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.outputs.ConfinedLevels;
import org.jspecify.annotations.Nullable;

/** A stack with one Fermi level on one mesh. It is turned so that any metal is on the right, where ψ vanishes. */
final class RestingMesh implements MeshTransport {
    private final NegfProblem problem;
    private final int level;
    private final boolean conducts;
    private final Mesh mesh;
    private final Stack stack;
    private final Recursions recursions;

    /** That of the layer with the lowest band edge, where most electrons are. */
    private final Dispersion channel;

    private final double accuracy;

    /** @param conducts whether a current flows between the metal and a contact */
    RestingMesh(NegfProblem problem, int level, boolean conducts) {
        this.problem = problem;
        this.level = level;
        this.conducts = conducts;
        mesh = problem.meshing().mesh(level);
        stack = new Stack(problem, mesh, problem.common().contacts().ends() == Ends.METAL_FIRST);
        recursions = new Recursions(problem, mesh.size());
        channel = IntStream.range(0, stack.sides())
                .mapToObj(stack::bareSide)
                .min(Comparator.comparingDouble(Medium::edge))
                .orElseThrow()
                .dispersion();
        // The contour errs by a share of the densest gas, which a lightly doped layer beside it would feel.
        DoubleSummaryStatistics dopings = problem.common().device().layers().stream()
                .mapToDouble(layer -> layer.doping().at(0.5))
                .filter(doping -> doping > 0)
                .summaryStatistics();
        double contrast = conducts ? Math.max(1e-4, dopings.getMin() / dopings.getMax()) : 1;
        accuracy = problem.accuracy() / 4 * contrast;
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
    public RestingFlow flow(Potential potential, double bias) {
        Contacts contacts = problem.common().contacts();
        Band band = new Band(
                stack,
                potential,
                Optional.of(Medium.WALL).filter(wall -> contacts.ends().hasMetal()));
        double[] sided = contacts.isEmpty()
                ? new double[stack.sides()]
                : BandFlow.checked(problem, Equilibrium.resting(band, recursions, channel, accuracy));
        return new RestingFlow(band, sided, bias);
    }

    /** The current is found only when it is asked for: it is too small to bend the band. */
    final class RestingFlow extends BandFlow {

        private @Nullable MetalCurrent barrier;
        private MetalCurrent.@Nullable Integral integral;

        RestingFlow(Band band, double[] sided, double bias) {
            super(band, mesh, sided, bias);
        }

        private MetalCurrent barrier() {
            barrier = barrier == null ? new MetalCurrent(band, bias, level) : barrier;
            return barrier;
        }

        private MetalCurrent.Integral integral() {
            if (integral == null) {
                integral = conducts ? barrier().integrate() : new MetalCurrent.Integral(0, 0);
            }
            return integral;
        }

        @Override
        public double current() {
            return integral().current();
        }

        @Override
        public double error() {
            return integral().error();
        }

        @Override
        public Optional<String> fault() {
            return error() <= problem.tolerance() ? Optional.empty() : Optional.of(gaveUp(error()));
        }

        @Override
        public Map<String, Double> measures() {
            Map<String, Double> measures = new LinkedHashMap<>(super.measures());
            if (conducts) {
                double neutral = Math.max(band.emitterFermi(), neutralEdge());
                measures.put(RestingTransport.UNFED, barrier().unfed());
                measures.put(RestingTransport.FLATTENED, Math.exp((neutral - band.highest()) / band.thermal()));
            }
            return measures;
        }

        /** The band edge at which the last doped layer before the metal would be neutral. */
        private double neutralEdge() {
            Profile doping = problem.device().doping();
            int side = stack.sides() - 1;
            while (side > 0 && !(doping.at(stack.sidePosition(side)) > 0)) {
                side--;
            }
            FermiGas gas = new FermiGas(band.side(side).dispersion(), band.thermal());
            return band.emitterFermi() - gas.level(doping.at(stack.sidePosition(side)));
        }

        @Override
        public Subbands subbands(int count) {
            return ConfinedLevels.of(band, count, x -> band.emitterFermi());
        }

        @Override
        public Outputs outputs(int point, double[] positions) {
            return new Outputs(
                    List.of(),
                    conducts ? List.of(barrier().curve().table(point, bias)) : List.of(),
                    List.of(),
                    List.of());
        }
    }
}
