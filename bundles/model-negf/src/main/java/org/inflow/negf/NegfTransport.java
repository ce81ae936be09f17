package org.inflow.negf;

import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.device.transport.HeapUse;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Warning;
import org.inflow.negf.band.MissingCharge;
import org.inflow.negf.band.NegfProblem;
import org.inflow.negf.band.RegionWarnings;
import org.inflow.negf.flow.CurrentSpectrum;
import org.inflow.negf.green.Recursions;
import org.inflow.negf.outputs.DensityOfStates;
import org.inflow.negf.spectral.SpectralValues;
import org.inflow.negf.spectral.Terminals;
import org.inflow.negf.wells.GoldenRule;
import org.inflow.numerics.TransmissionCurve;

/** One device between two contacts. */
class NegfTransport extends GreenTransport {
    /** The values of the states that a cubature typically keeps: 20,000 states of 8 bytes. */
    private static final double BYTES_PER_VALUE = 160_000;

    NegfTransport(NegfProblem problem, double askedTolerance) {
        super(problem, askedTolerance);
    }

    @Override
    public MeshTransport on(int level) {
        return new NegfMesh(problem, level);
    }

    @Override
    public HeapUse heapUse(long nodes, long positions) {
        double perThread = Recursions.bytes(nodes)
                + Recursions.bytes(nodes / 2 + 1)
                + BYTES_PER_VALUE * SpectralValues.rows(new Terminals(problem.probes()));
        double rows = problem().plan().find(Keys.ENERGIES).map(Series::size).orElse(TransmissionCurve.TYPICAL_ROWS)
                + (problem().wantsPictures() ? DensityOfStates.VALUES / 6.0 + CurrentSpectrum.ROWS : 0);
        return new HeapUse(perThread * problem().run().workers().count(), rows);
    }

    @Override
    public List<Warning> warnings() {
        return Stream.concat(GoldenRule.warnings().stream(), MissingCharge.warnings().stream())
                .toList();
    }

    @Override
    List<String> stackWarnings() {
        return RegionWarnings.about(problem);
    }

    @Override
    public List<String> tables() {
        return List.of("transmission", "resonances", "peaks", "bound_states", "current_spectrum", "widths", "wells");
    }
}
