package org.inflow.schrodinger;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.numerics.Contacts;
import org.inflow.numerics.DeviceTables;
import org.inflow.numerics.Vectors;

/** T(E), at the energies asked for or on a grid that shows every peak at its full height. */
final class TransmissionCurve {
    static final int TYPICAL_ROWS = 500;

    private static final int EVEN_ROWS = 240;
    private static final double HEADROOM = 0.1;

    /** A first guess, in eV, at the width of a broad maximum. */
    private static final double BROAD = 0.01;

    private final Band band;
    private final Spectrum spectrum;
    private final double[] shown;
    private final double[] shownLogs;

    TransmissionCurve(Band band, Spectrum spectrum) {
        this.band = band;
        this.spectrum = spectrum;
        Optional<Series> asked = band.problem.plan.find(Keys.ENERGIES);
        shown = asked.map(Series::toArray).orElseGet(this::grid);
        shownLogs = logs(shown);
        for (TrappedState state : asked.isEmpty() ? spectrum.trapped : List.<TrappedState>of()) {
            int row = Arrays.binarySearch(shown, state.energy);
            if (row >= 0) {
                shownLogs[row] = state.logPeakTransmission();
            }
        }
    }

    /** The maxima below the top of the band that are too broad for the phase scan to report. */
    Stream<PhaseScan.Peak> maxima() {
        return IntStream.range(1, shown.length - 1)
                .filter(i ->
                        shownLogs[i] > shownLogs[i - 1] && shownLogs[i] >= shownLogs[i + 1] && shown[i] < band.highest)
                .filter(i ->
                        spectrum.peaks.stream().noneMatch(peak -> Math.abs(peak.energy() - shown[i]) <= peak.width()))
                .mapToObj(i -> new PhaseScan.Peak(shown[i], BROAD, 1));
    }

    /** The top of the energies worth showing. */
    static double ceiling(Band band) {
        Contacts contacts = band.problem.contacts;
        return band.carried(
                Math.max(band.highest + HEADROOM, contacts.highestFermi(band.bias) + 6 * contacts.thermal()));
    }

    static Spectrum spectrum(Band band) {
        return new Spectrum(band, ceiling(band));
    }

    Table table(int point) {
        return DeviceTables.atBias(
                "transmission",
                point,
                band.bias,
                Column.real("energy_eV", "eV", shown),
                Column.real(
                        "transmission",
                        "",
                        Arrays.stream(shownLogs).map(Math::exp).toArray()),
                Column.real("log10_transmission", "", Vectors.scaled(1 / Math.log(10), shownLogs)));
    }

    /** ln T, which is minus infinity at and below the higher lead's edge. */
    private double[] logs(double[] energies) {
        double threshold = band.edge(band.lower().other());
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
                    throw band.problem.notFinite("transmission");
                }
            }
        });
        return logs;
    }

    private double[] grid() {
        double from = band.edge(band.lower().other());
        double to = ceiling(band);
        int even = Math.max(EVEN_ROWS, (int) (2 * band.grid.path * Math.sqrt(to - from)));
        double step = (to - from) / even;
        DoubleStream.Builder grid = DoubleStream.builder();
        IntStream.rangeClosed(1, even).forEach(i -> grid.add(from + step * i));
        IntStream.rangeClosed(1, 6).forEach(i -> grid.add(from + step / (1 << i)));
        for (PhaseScan.Peak peak : spectrum.peaks) {
            grid.add(peak.energy());
            double nearest = Math.max(peak.width() / 8, 64 * Math.ulp(peak.energy()));
            for (double away = nearest; away < 3 * step; away *= away < 4 * peak.width() ? 1.5 : 2.5) {
                grid.add(peak.energy() - away).add(peak.energy() + away);
            }
        }
        double[] energies = grid.build()
                .filter(energy -> energy > from && energy <= to)
                .sorted()
                .distinct()
                .toArray();
        for (int round = 0; round < 2; round++) {
            energies = DoubleStream.concat(Arrays.stream(energies), summits(energies, logs(energies)))
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return energies;
    }

    /** The top of each maximum. 1/T of a Lorentzian is a parabola, so three points find it. */
    private DoubleStream summits(double[] energies, double[] logs) {
        DoubleStream.Builder tops = DoubleStream.builder();
        for (int i = 1; i + 1 < energies.length; i++) {
            double before = energies[i] - energies[i - 1];
            double after = energies[i + 1] - energies[i];
            double falling = Math.expm1(logs[i] - logs[i - 1]) / before;
            double rising = Math.expm1(logs[i] - logs[i + 1]) / after;
            if (falling > 0
                    && rising > 0
                    && Math.min(before, after) > TrappedState.WIDEST / 100
                    && falling * before + rising * after > 1e-9) {
                tops.add(energies[i] - before / 2 + (before + after) / 2 * falling / (falling + rising));
            }
        }
        return tops.build().filter(Double::isFinite);
    }
}
