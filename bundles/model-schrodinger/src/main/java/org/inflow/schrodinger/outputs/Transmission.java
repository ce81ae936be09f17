package org.inflow.schrodinger.outputs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.inflow.api.plan.Keys;
import org.inflow.numerics.TransmissionCurve;
import org.inflow.schrodinger.resonances.Spectrum;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Side;

/** T(E) of a band. */
public final class Transmission {
    private Transmission() {}

    public static TransmissionCurve curve(Band band, Spectrum spectrum) {
        Map<Double, Double> summits = new HashMap<>();
        spectrum.trapped().forEach(state -> summits.put(state.place(), state.logPeakTransmission()));
        double threshold = band.edge(band.lower().other());
        return new TransmissionCurve(
                band.plan().find(Keys.ENERGIES),
                new TransmissionCurve.Span(
                        threshold, band.shownCeiling(), band.grid().path(), spectrum.peaks(), summits),
                energies -> logs(band, threshold, energies));
    }

    /** ln T, which is minus infinity at and below the higher lead's edge. */
    private static double[] logs(Band band, double threshold, double[] energies) {
        double[] open = Arrays.stream(energies)
                .map(energy -> energy > threshold ? energy : threshold + 1e-3)
                .toArray();
        double[] logs = new double[energies.length];
        band.scatter(Side.LEFT, open, (waves, first, count) -> {
            for (int lane = 0; lane < count; lane++) {
                logs[first + lane] = energies[first + lane] > threshold
                        ? Band.logTransmission(waves, lane)
                        : Double.NEGATIVE_INFINITY;
                if (Double.isNaN(logs[first + lane])) {
                    throw band.problem().notFinite("transmission");
                }
            }
        });
        return logs;
    }
}
