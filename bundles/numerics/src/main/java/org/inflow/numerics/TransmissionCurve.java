package org.inflow.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** T(E), at the energies asked for or on a grid that shows every peak at its full height. */
public final class TransmissionCurve {
    public static final int TYPICAL_ROWS = 500;

    private static final int EVEN_ROWS = 240;

    /** How far, in eV, the energies shown reach over the highest barrier. */
    private static final double HEADROOM = 0.1;

    /** A first guess, in eV, at the width of a broad maximum. */
    private static final double BROAD = 0.01;

    /** Over spans narrower than this, in eV, round-off hides the shape of a peak. */
    private static final double NARROWEST_SPAN = 1e-11;

    /**
     * The range of the default grid.
     *
     * @param path the phase across the device for each √eV of kinetic energy, which says how fast T can ripple
     * @param peaks the sharp resonances
     * @param summits ln T at the energies of resonances that are too narrow to sample
     */
    public record Span(double from, double to, double path, List<PhaseScan.Peak> peaks, Map<Double, Double> summits) {}

    private final Span span;
    private final UnaryOperator<double[]> logs;
    private final double[] shown;
    private final double[] shownLogs;

    /** @param logs from energies to ln T */
    public TransmissionCurve(Optional<Series> asked, Span span, UnaryOperator<double[]> logs) {
        this.span = span;
        this.logs = logs;
        shown = asked.map(Series::toArray).orElseGet(this::grid);
        shownLogs = logs.apply(shown);
        if (asked.isEmpty()) {
            Arrays.setAll(shownLogs, row -> span.summits().getOrDefault(shown[row], shownLogs[row]));
        }
    }

    /** The top of the energies worth showing, for a band whose highest point is {@code highest}. */
    public static double ceiling(double highest, double fermi, double thermal) {
        return Math.max(highest + HEADROOM, fermi + 6 * thermal);
    }

    /** The maxima below an energy that are too broad for a phase scan to report. */
    public Stream<PhaseScan.Peak> maxima(double below) {
        return IntStream.range(1, shown.length - 1)
                .filter(i -> shownLogs[i] > shownLogs[i - 1] && shownLogs[i] >= shownLogs[i + 1] && shown[i] < below)
                .filter(i ->
                        span.peaks().stream().noneMatch(peak -> Math.abs(peak.energy() - shown[i]) <= peak.width()))
                .mapToObj(i -> new PhaseScan.Peak(shown[i], BROAD, 1));
    }

    public Table rows() {
        return Table.of(
                "transmission",
                Column.real("energy_eV", "eV", shown),
                Column.real(
                        "transmission",
                        "",
                        Arrays.stream(shownLogs).map(Math::exp).toArray()),
                Column.real("log10_transmission", "", Vectors.scaled(1 / Math.log(10), shownLogs)));
    }

    private double[] grid() {
        double from = span.from();
        double to = span.to();
        int even = Math.max(EVEN_ROWS, (int) (2 * span.path() * Math.sqrt(to - from)));
        double step = (to - from) / even;
        DoubleStream.Builder grid = DoubleStream.builder();
        IntStream.rangeClosed(1, even).forEach(i -> grid.add(from + step * i));
        IntStream.rangeClosed(1, 6).forEach(i -> grid.add(from + step / (1 << i)));
        for (PhaseScan.Peak peak : span.peaks()) {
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
            energies = DoubleStream.concat(Arrays.stream(energies), summits(energies, logs.apply(energies)))
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return energies;
    }

    /** The top of each maximum. 1/T of a Lorentzian is a parabola, so three points find it. */
    private static DoubleStream summits(double[] energies, double[] logs) {
        DoubleStream.Builder tops = DoubleStream.builder();
        for (int i = 1; i + 1 < energies.length; i++) {
            double before = energies[i] - energies[i - 1];
            double after = energies[i + 1] - energies[i];
            double falling = Math.expm1(logs[i] - logs[i - 1]) / before;
            double rising = Math.expm1(logs[i] - logs[i + 1]) / after;
            if (falling > 0
                    && rising > 0
                    && Math.min(before, after) > NARROWEST_SPAN
                    && falling * before + rising * after > 1e-9) {
                tops.add(energies[i] - before / 2 + (before + after) / 2 * falling / (falling + rising));
            }
        }
        return tops.build().filter(Double::isFinite);
    }
}
