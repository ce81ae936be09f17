package org.inflow.negf;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.plan.Series;
import org.inflow.api.scattering.Channel;
import org.inflow.api.scattering.Level;
import org.inflow.api.scattering.Scattering;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Linearisation;
import org.inflow.negf.band.Band;
import org.inflow.negf.flow.Accuracy;
import org.inflow.negf.flow.Nonequilibrium;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.spectral.RealAxis;
import org.inflow.negf.spectral.Terminals;
import org.inflow.negf.wells.Probe;
import org.inflow.negf.wells.Probes;

/** The model around one solution, on one rule whose nodes stay where they are. */
final class NegfLinearisation implements Linearisation {
    /** In V. The flow is found only away from equilibrium, and this is as good as at it. */
    private static final double LEAST_BIAS = 1e-7;

    /** Without scattering, a well is probed by dephasing so weak that no resonance feels it. */
    private static final class FaintDephasing implements Scattering {
        @Override
        public Description description() {
            return Description.of("faint", "Vanishing dephasing");
        }

        @Override
        public Channel into(Level level) {
            return new Channel.Even((energy, waveNumber) -> 1e-20);
        }
    }

    private final NegfMesh mesh;
    private final Recursions recursions;
    private final Accuracy accuracy;
    private final RealAxis axis;
    private final Nonequilibrium flow;
    private final Sample base;

    NegfLinearisation(NegfMesh mesh, Recursions recursions, Potential potential, double bias, Accuracy accuracy) {
        this.mesh = mesh;
        this.recursions = recursions;
        this.accuracy = accuracy;
        axis = new RealAxis(
                mesh.band(potential, (bias < 0 ? -1 : 1) * Math.max(LEAST_BIAS, Math.abs(bias))), recursions);
        flow = Nonequilibrium.forDifferences(axis, accuracy);
        base = sample(axis.band(), flow);
    }

    private Sample sample(Band band, Nonequilibrium found) {
        return new Sample(
                Series.of(band.stack().forPoisson(mesh.withEquilibrium(band, found.density(), true))),
                Math.signum(band.bias()) * found.currents().atEmitter());
    }

    @Override
    public Sample base() {
        return base;
    }

    @Override
    public double bias() {
        return axis.band().bias();
    }

    @Override
    public Sample at(Potential potential, double bias) {
        Band band = mesh.band(potential, bias);
        return sample(band, flow.movedTo(new RealAxis(band, recursions)));
    }

    @Override
    public List<Optional<Well>> wells() {
        if (axis.stack().wells().isEmpty()) {
            return List.of();
        }
        boolean scatters = axis.probes().size() > 0;
        Probes probes = scatters ? axis.probes() : Probes.of(axis.band(), recursions, List.of(new FaintDephasing()));
        Nonequilibrium probed = scatters
                ? flow
                : Nonequilibrium.forDifferences(new RealAxis(axis.band(), probes, recursions), accuracy);
        return IntStream.range(0, probes.size())
                .mapToObj(well -> Optional.of(probes.all().get(well))
                        .filter(Probe::holdsLevel)
                        .map(probe -> well(probe, probed.raised(well))))
                .toList();
    }

    private Well well(Probe probe, Nonequilibrium.Raised raised) {
        boolean mirrored = axis.stack().isMirrored();
        Series sent = raised.sent();
        return new Well(
                Series.of(axis.stack().forPoisson(raised.density().toArray())),
                -sent.get(mirrored ? Terminals.COLLECTOR : Terminals.EMITTER),
                -sent.get(mirrored ? Terminals.EMITTER : Terminals.COLLECTOR),
                Series.of(sent.stream().skip(Terminals.FIRST_PROBE).toArray()),
                probe.width(probe.lowestLevel()),
                probe.spacing(probe.lowestLevel()));
    }
}
