package org.inflow.negf.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.green.Reservoir;
import org.inflow.api.method.Domain;
import org.inflow.device.physics.NarrowState;
import org.inflow.negf.band.Band;
import org.inflow.numerics.PhaseScan;

/**
 * What is sharp along a line.
 *
 * @param peaks the resonances, the narrow ones included
 * @param edges the band edges of the leads, which the reservoirs round off
 */
public record Features(Line line, List<PhaseScan.Peak> peaks, List<Gap> gaps, List<Domain.Peak> edges) {
    /** The first samples are this far apart at most, in eV. A resonance is found however far from them it lies. */
    private static final double FIRST_STEP = 0.07;

    /** A narrow state needs its energy only well within its gap. */
    private static final double FINEST = 1e-10;

    /** A state narrower than this, in eV, has under a millionth of its weight outside its gap. */
    private static final double TAILLESS = 2e-13;

    /** The features of several lines, found together so that they share batches. */
    public static List<Features> of(RealAxis axis, List<Line> lines) {
        Band band = axis.band();
        // Each line is scanned in two parts: where a notch can hold states, and above that.
        List<double[]> starts = new ArrayList<>();
        for (Line line : lines) {
            double edge = Math.max(line.from(), Math.min(line.to(), Notches.top(band, line)));
            starts.add(even(line.from(), edge));
            starts.add(even(edge, line.to()));
        }
        Notches notches = Notches.of(band);
        List<List<PhaseScan.Peak>> found = PhaseScan.peaks(
                starts,
                (parts, places, phases, logSizes) -> sample(axis, notches, lines, parts, places, phases, logSizes),
                FINEST,
                band.problem().label());
        List<List<PhaseScan.Peak>> peaks = IntStream.range(0, lines.size())
                .mapToObj(i -> joined(found.get(2 * i), found.get(2 * i + 1)))
                .toList();

        List<Line> owners = new ArrayList<>();
        DoubleStream.Builder places = DoubleStream.builder();
        for (int i = 0; i < lines.size(); i++) {
            for (PhaseScan.Peak peak : peaks.get(i)) {
                if (isNarrow(peak)) {
                    owners.add(lines.get(i));
                    places.add(peak.energy());
                }
            }
        }
        List<Gap> narrow = Gap.at(axis, owners, places.build().toArray());

        Reservoir reservoir = band.problem().reservoir();
        double rounding = Math.min(reservoir.broadening() / 4, Math.PI * reservoir.tail());
        List<Features> features = new ArrayList<>();
        for (int i = 0, next = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            int own = (int) peaks.get(i).stream().filter(Features::isNarrow).count();
            List<Domain.Peak> edges = List.of(
                    new Domain.Peak(line.threshold(band.emitterLead()), rounding),
                    new Domain.Peak(line.threshold(band.collectorLead()), rounding));
            features.add(new Features(line, peaks.get(i), narrow.subList(next, next + own), edges));
            next += own;
        }
        return features;
    }

    /** A peak at the edge between the parts can be seen from both. */
    private static List<PhaseScan.Peak> joined(List<PhaseScan.Peak> below, List<PhaseScan.Peak> above) {
        List<PhaseScan.Peak> all = new ArrayList<>(below);
        for (PhaseScan.Peak peak : above) {
            if (below.isEmpty()
                    || Math.abs(peak.energy() - below.get(below.size() - 1).energy()) > peak.width() / 2) {
                all.add(peak);
            }
        }
        return all;
    }

    private static boolean isNarrow(PhaseScan.Peak peak) {
        return peak.width() < NarrowState.WIDEST;
    }

    private static double[] even(double from, double to) {
        int steps = to > from ? 1 + (int) ((to - from) / FIRST_STEP) : -1;
        double[] places = new double[steps + 1];
        Arrays.setAll(places, i -> from + (to - from) * i / steps);
        return places;
    }

    private static void sample(
            RealAxis axis,
            Notches notches,
            List<Line> lines,
            int[] parts,
            double[] places,
            double[] phases,
            double[] logSizes) {
        double[] energies = new double[places.length];
        double[] transverse = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            energies[i] = lines.get(parts[i] / 2).energy(places[i]);
            transverse[i] = lines.get(parts[i] / 2).transverse(places[i]);
        }
        Amplitudes amplitudes = new Amplitudes(axis, energies, transverse, notches, state -> parts[state] % 2 == 0);
        Arrays.setAll(phases, amplitudes::phase);
        Arrays.setAll(logSizes, amplitudes::logSize);
    }

    /** Whether narrow states lie too close together to be told apart, so that some are missing. */
    public boolean isDegenerate() {
        return peaks.stream().anyMatch(peak -> isNarrow(peak) && peak.states() > 1);
    }

    /** All that a rule must close in on, with more features that the integrand has. */
    public List<Domain.Peak> anchors(List<Domain.Peak> more) {
        List<Domain.Peak> all = new ArrayList<>(edges);
        all.addAll(more);
        peaks.stream()
                .filter(peak -> !isNarrow(peak))
                .forEach(peak -> all.add(new Domain.Peak(peak.energy(), peak.width() / 2)));
        gaps.stream()
                .map(Gap::state)
                .filter(state -> state.width() > TAILLESS)
                .forEach(state -> all.add(new Domain.Peak(state.place(), Gap.HALF_WIDTH)));
        return all;
    }

    /** The factor on the integrand that leaves a smooth gap for each narrow state: x²/(x² + gap²) at a distance x. */
    public double outsideGaps(double place) {
        double factor = 1;
        for (Gap gap : gaps) {
            double square = (place - gap.state().place()) * (place - gap.state().place());
            factor *= square / (square + Gap.HALF_WIDTH * Gap.HALF_WIDTH);
        }
        return factor;
    }
}
