package org.inflow.schrodinger.resonances;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.method.Domain;
import org.inflow.api.plan.Series;
import org.inflow.device.physics.NarrowState;
import org.inflow.numerics.PhaseScan;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Side;

/** The sharp features of a band up to some energy, and the domains of integration that they call for. */
public final class Spectrum {
    /** The phase of free flight across the device that one Gauss-Kronrod panel can follow. */
    private static final double PANEL_PHASE = 16;

    private final List<PhaseScan.Peak> peaks;
    private final List<NarrowState> trapped = new ArrayList<>();
    private final Band band;
    private final List<PhaseScan.Peak> hints = new ArrayList<>();

    public Spectrum(Band band, double ceiling) {
        this.band = band;
        peaks = WavePhase.peaks(band, ceiling);
        for (PhaseScan.Peak peak : peaks) {
            NarrowState state = peak.width() < NarrowState.WIDEST ? Trapping.state(band, peak.energy()) : null;
            if (state != null && state.width() < 10 * NarrowState.WIDEST) {
                trapped.add(state);
                hints.add(new PhaseScan.Peak(peak.energy(), 2 * Trapping.window(state), 1));
            } else {
                hints.add(peak);
            }
        }
    }

    public List<PhaseScan.Peak> peaks() {
        return peaks;
    }

    public List<NarrowState> trapped() {
        return trapped;
    }

    /** Whether states lie too close together for double precision, so that some are missing. */
    public boolean hasDegenerateStates() {
        return peaks.stream().anyMatch(peak -> peak.states() > 1);
    }

    /**
     * The energies from a lead's edge to a ceiling, in the variable u = √(E - edge), which removes that edge's square root.
     *
     * @param fermiLevels where the integrand falls off within kT
     */
    public Domain domain(Side side, double ceiling, double... fermiLevels) {
        double edge = band.edge(side);
        DoubleUnaryOperator root = energy -> Math.sqrt(Math.max(0, energy - edge));
        List<Domain.Peak> features = new ArrayList<>();
        hints.forEach(peak -> features.add(feature(peak.energy() - edge, peak.width() / 2)));
        Arrays.stream(fermiLevels)
                .forEach(level -> features.add(
                        feature(level - edge, 2 * Math.PI * band.contacts().thermal())));
        double other = band.edge(side.other()) - edge;
        if (other < 0) {
            features.add(feature(other, 0));
        }
        List<Domain.Gap> gaps = trapped.stream()
                .map(state -> new Domain.Gap(
                        root.applyAsDouble(state.place() - Trapping.window(state)),
                        root.applyAsDouble(state.place() + Trapping.window(state))))
                .toList();
        // Edges that differ by round-off are one edge.
        features.removeIf(feature -> feature.centre() == 0 && feature.halfWidth() < 1e-6);
        Series edges = other > 1e-12 ? Series.of(Math.sqrt(other)) : Series.of();
        return new Domain(
                0,
                root.applyAsDouble(ceiling),
                edges,
                features,
                gaps,
                PANEL_PHASE / band.grid().path());
    }

    /** The square root of a singularity at re ± i·im. */
    private static Domain.Peak feature(double re, double im) {
        double larger = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2);
        double smaller = larger > 0 ? im / (2 * larger) : 0;
        return re > 0 ? new Domain.Peak(larger, smaller) : new Domain.Peak(smaller, larger);
    }

    /** The energy at u, kept off the edge itself, where no wave comes in. */
    public static double energy(double edge, double u) {
        return edge + Math.max(u * u, 4 * Math.ulp(Math.abs(edge) + 0.05));
    }
}
