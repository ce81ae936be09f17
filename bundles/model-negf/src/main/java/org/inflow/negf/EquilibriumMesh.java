package org.inflow.negf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.analysis.Subbands;
import org.inflow.api.device.Mesh;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Current;
import org.inflow.api.transport.End;
import org.inflow.device.physics.Contacts;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;
import org.inflow.device.tables.DeviceTables;
import org.inflow.device.transport.DeviceSetup;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.MeshBands;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Outputs;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.band.Stack;
import org.inflow.negf.equilibrium.Equilibrium;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.outputs.ConfinedLevels;
import org.inflow.numerics.band.Dispersion;
import org.jspecify.annotations.Nullable;

/** A stack with one Fermi level on one mesh. It is turned so that any metal is on the right, where ψ vanishes. */
final class EquilibriumMesh implements MeshTransport {
    /** The table of each conduction's current. */
    static final String PARTS = "conduction";

    private final NegfProblem problem;
    private final int level;
    private final DeviceSetup setup;
    private final List<EquilibriumStack.Channel> channels;
    private final Mesh mesh;
    private final Stack stack;
    private final Recursions recursions;

    /** That of the layer with the lowest band edge, where most electrons are. */
    private final Dispersion channel;

    private final double accuracy;

    EquilibriumMesh(NegfProblem problem, DeviceSetup setup, int level, List<EquilibriumStack.Channel> channels) {
        this.problem = problem;
        this.level = level;
        this.setup = setup;
        this.channels = channels;
        mesh = problem.meshing().mesh(level);
        stack = new Stack(problem, mesh, problem.common().contacts().first().isMetal());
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
        double contrast =
                !channels.isEmpty() && problem.common().contacts().ends().has(End.CONTACT)
                        ? Math.max(1e-4, dopings.getMin() / dopings.getMax())
                        : 1;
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
    public EquilibriumFlow flow(Potential potential, double bias) {
        Contacts contacts = problem.common().contacts();
        Band band = new Band(stack, potential, Optional.of(Medium.WALL).filter(wall -> contacts.hasMetal()));
        double[] sided = contacts.isEmpty()
                ? new double[stack.sides()]
                : BandFlow.checked(problem, Equilibrium.resting(band, recursions, channel, accuracy));
        return new EquilibriumFlow(band, sided, bias);
    }

    /** The current is found only when it is asked for: it is too small to bend the band. */
    final class EquilibriumFlow extends BandFlow {

        private final MeshBands bands;
        private @Nullable List<Current> parts;

        EquilibriumFlow(Band band, double[] sided, double bias) {
            super(band, mesh, sided, bias);
            bands = new MeshBands(setup, bias, mesh, level, band.potential());
        }

        private List<Current> parts() {
            parts = parts == null
                    ? channels.stream()
                            .map(channel -> channel.law().current(bands))
                            .toList()
                    : parts;
            return parts;
        }

        @Override
        public double current() {
            return parts().stream().mapToDouble(Current::value).sum();
        }

        @Override
        public double error() {
            return parts().stream()
                    .mapToDouble(part -> part.value() == 0 ? 0 : Math.abs(part.value() / current()) * part.error())
                    .sum();
        }

        @Override
        public Optional<String> fault() {
            return IntStream.range(0, channels.size())
                    .mapToObj(
                            i -> Flow.fault(channels.get(i).conduction().label(), parts().get(i), problem.tolerance()))
                    .flatMap(Optional::stream)
                    .findFirst();
        }

        @Override
        public List<String> warnings() {
            return parts().stream().flatMap(part -> part.warnings().stream()).toList();
        }

        @Override
        public Optional<Subbands> subbands(int count) {
            return Optional.of(ConfinedLevels.of(band, count, x -> band.emitterFermi()));
        }

        @Override
        public Outputs outputs(int point, double[] positions) {
            List<Table> tables = new ArrayList<>();
            channels.forEach(channel -> tables.addAll(channel.law().rows(bands)));
            if (!channels.isEmpty()) {
                tables.add(Table.of(
                        PARTS,
                        Column.text(
                                "conduction",
                                channels.stream()
                                        .map(channel -> channel.conduction().name())
                                        .toList()),
                        Column.real(
                                "current_A_cm2",
                                "A/cm^2",
                                parts().stream().mapToDouble(Current::value).toArray())));
            }
            return new Outputs(
                    List.of(),
                    tables.stream()
                            .map(rows -> DeviceTables.atBias(rows, point, bias))
                            .toList(),
                    List.of(),
                    List.of());
        }
    }
}
