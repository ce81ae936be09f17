package org.inflow.schrodinger.resonances;

import java.util.Arrays;
import java.util.List;
import org.inflow.numerics.PhaseScan;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Grid;

/** Locates the resonances of a band by the phase of the incident amplitude, made absolute by counting the wave's nodes. */
final class WavePhase {
    /** The phase of free flight between the first samples. */
    private static final double FIRST_TURN = 0.9;

    private WavePhase() {}

    /** The resonances sharper than the device's free flight, from the lower lead's edge up to an energy. */
    static List<PhaseScan.Peak> peaks(Band band, double wanted) {
        double ceiling = Math.min(wanted, band.lowest() + band.grid().countable());
        double edge = band.edge(band.lower());
        if (!(ceiling > edge)) {
            return List.of();
        }
        double range = Math.sqrt(ceiling - edge);
        int count = 8 + (int) Math.min(PhaseScan.MOST_SAMPLES / 2.0, band.grid().path() * range / FIRST_TURN);
        double[] start = new double[count + 1];
        Arrays.setAll(start, i -> edge + 1e-12 + Math.pow(range * i / count, 2));
        return PhaseScan.peaks(
                        List.of(start),
                        (lines, energies, phases, logSizes) -> sample(band, energies, phases, logSizes),
                        0,
                        band.problem().method().label())
                .get(0);
    }

    private static void sample(Band band, double[] energies, double[] phases, double[] logSizes) {
        Grid grid = band.grid();
        band.scatter(band.lower(), energies, (waves, first, count) -> {
            double[] crossings = new double[count];
            int last = waves.rows() - 1 - grid.ghosts();
            // Rows may be skipped as long as two nodes cannot lie between those compared.
            double kinetic = energies[first + count - 1] - band.lowest();
            int skip = (int) Math.max(1, Math.min(16, 0.7 * Math.sqrt(grid.countable() / kinetic)));
            for (int row = grid.ghosts(); row < last; row += skip) {
                countCrossings(waves.re(row), waves.re(Math.min(last, row + skip)), crossings, count);
            }
            for (int lane = 0; lane < count; lane++) {
                double wrapped = -Math.atan2(waves.incidentIm()[lane], waves.incidentRe()[lane]);
                phases[first + lane] = PhaseScan.unwrap(wrapped, crossings[lane]);
                if (Double.isNaN(phases[first + lane])) {
                    throw band.problem().notFinite("wave");
                }
                logSizes[first + lane] = Band.logIncident(waves, lane);
            }
        });
    }

    /** Adds 1 where the signs differ, in arithmetic that vectorises: the product is clamped to [-1, 0]. */
    private static void countCrossings(double[] one, double[] next, double[] crossings, int count) {
        for (int lane = 0; lane < count; lane++) {
            crossings[lane] -= Math.max(-1, Math.min(0, one[lane] * next[lane] * 1e200));
        }
    }
}
