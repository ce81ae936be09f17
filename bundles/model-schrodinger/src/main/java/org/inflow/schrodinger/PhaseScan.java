package org.inflow.schrodinger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.SolveException;

/**
 * Locates resonances by the phase of the transmission amplitude, which gains π at each however narrow it is. The number
 * of the wave's nodes fixes the phase's multiple of 2π, so even a close pair cannot hide between two samples.
 */
final class PhaseScan {
    /**
     * A resonance, roughly.
     *
     * @param width Γ, or round-off if it is narrower than that
     * @param states how many lie too close together to be told apart
     */
    record Peak(double energy, double width, int states) {}

    private record Sample(double energy, double phase, double logSize, boolean added) {}

    /** The phase of free flight between the first samples. */
    private static final double FIRST_TURN = 0.9;

    /** A resonance gives at least π/2 to one interval. */
    private static final double LARGEST_TURN = 1.4;

    private static final int PARTS = 8;

    /** The steepest of the parts has more than this. Beside a very narrow peak, round-off makes lesser maxima. */
    private static final double LEAST_TURN = 0.1;

    /** Within this many eV, round-off may turn the phase back and forth. */
    private static final double BLUR = 2e-13;

    private static final int MOST_SAMPLES = 2_000_000;

    private final Band band;

    private PhaseScan(Band band) {
        this.band = band;
    }

    /** The resonances sharper than the device's free flight, from the lower lead's edge up to an energy. */
    static List<Peak> peaks(Band band, double wanted) {
        double ceiling = Math.min(wanted, band.lowest + band.grid.countable);
        double edge = band.edge(band.lower());
        if (!(ceiling > edge)) {
            return List.of();
        }
        double range = Math.sqrt(ceiling - edge);
        int count = 8 + (int) Math.min(MOST_SAMPLES / 2.0, band.grid.path * range / FIRST_TURN);
        double[] energies = new double[count + 1];
        Arrays.setAll(energies, i -> edge + 1e-12 + Math.pow(range * i / count, 2));
        PhaseScan scan = new PhaseScan(band);
        return scan.pick(scan.refine(scan.sample(energies, false)));
    }

    private List<Sample> refine(List<Sample> start) {
        List<Sample> samples = new ArrayList<>(start);
        while (true) {
            DoubleStream.Builder wanted = DoubleStream.builder();
            for (int i = 1; i < samples.size(); i++) {
                double from = samples.get(i - 1).energy();
                double width = samples.get(i).energy() - from;
                if (samples.get(i).phase() - samples.get(i - 1).phase() > LARGEST_TURN
                        && width > 4 * PARTS * Math.ulp(Math.abs(from) + 0.05)) {
                    IntStream.range(1, PARTS).forEach(part -> wanted.add(from + width * part / PARTS));
                }
            }
            double[] energies = wanted.build().toArray();
            if (energies.length == 0) {
                return samples;
            }
            if (samples.size() + energies.length > MOST_SAMPLES) {
                throw new SolveException(
                        "the phase from " + band.problem.method.label() + " is too erratic to locate resonances");
            }
            samples.addAll(sample(energies, true));
            samples.sort(Comparator.comparingDouble(Sample::energy));
        }
    }

    private List<Sample> sample(double[] energies, boolean added) {
        Sample[] samples = new Sample[energies.length];
        band.scatter(band.lower(), energies, (waves, first, count) -> {
            double[] crossings = new double[count];
            int last = waves.rows() - 1 - band.grid.ghosts;
            // Rows may be skipped as long as two nodes cannot lie between those compared.
            int skip = (int) Math.max(
                    1,
                    Math.min(16, 0.7 * Math.sqrt(band.grid.countable / (energies[first + count - 1] - band.lowest))));
            for (int row = band.grid.ghosts; row < last; row += skip) {
                countCrossings(waves.re(row), waves.re(Math.min(last, row + skip)), crossings, count);
            }
            for (int lane = 0; lane < count; lane++) {
                double wrapped = -Math.atan2(waves.incidentIm()[lane], waves.incidentRe()[lane]);
                double phase = wrapped + 2 * Math.PI * Math.rint((Math.PI * crossings[lane] - wrapped) / (2 * Math.PI));
                if (Double.isNaN(phase)) {
                    throw band.problem.notFinite("wave");
                }
                samples[first + lane] = new Sample(energies[first + lane], phase, Band.logIncident(waves, lane), added);
            }
        });
        return Arrays.asList(samples);
    }

    /** Adds 1 where the signs differ, in arithmetic that vectorises: the product is clamped to [-1, 0]. */
    private static void countCrossings(double[] one, double[] next, double[] crossings, int count) {
        for (int lane = 0; lane < count; lane++) {
            crossings[lane] -= Math.max(-1, Math.min(0, one[lane] * next[lane] * 1e200));
        }
    }

    private List<Peak> pick(List<Sample> samples) {
        List<Peak> peaks = new ArrayList<>();
        for (int i = 1; i < samples.size(); i++) {
            Sample below = samples.get(i - 1);
            Sample above = samples.get(i);
            double slope = slope(samples, i);
            boolean steepest =
                    (below.added() || above.added()) && slope > slope(samples, i - 1) && slope >= slope(samples, i + 1);
            boolean known = !peaks.isEmpty()
                    && below.energy() < peaks.get(peaks.size() - 1).energy() + BLUR;
            if (steepest && !known && above.phase() - below.phase() > LEAST_TURN) {
                peaks.add(zero(below, above, turns(samples, i)));
            }
        }
        return peaks;
    }

    private static double slope(List<Sample> samples, int i) {
        if (i < 1 || i >= samples.size()) {
            return 0;
        }
        return (samples.get(i).phase() - samples.get(i - 1).phase())
                / (samples.get(i).energy() - samples.get(i - 1).energy());
    }

    /** The half-turns of phase within the blur around an interval. */
    private static int turns(List<Sample> samples, int i) {
        double centre = samples.get(i).energy();
        int low = i - 1;
        int high = i;
        while (low > 0 && samples.get(low - 1).energy() > centre - BLUR) {
            low--;
        }
        while (high + 1 < samples.size() && samples.get(high + 1).energy() < centre + BLUR) {
            high++;
        }
        return Math.max(
                1, (int) Math.rint((samples.get(high).phase() - samples.get(low).phase()) / Math.PI));
    }

    /** The complex zero of the straight line through two incident amplitudes. */
    private static Peak zero(Sample below, Sample above, int states) {
        double ratio = Math.exp(Math.min(50, above.logSize() - below.logSize()));
        double turn = above.phase() - below.phase();
        double re = 1 - ratio * Math.cos(turn);
        double im = ratio * Math.sin(turn);
        double width = above.energy() - below.energy();
        double scale = width / (re * re + im * im);
        double centre = below.energy() + Math.max(-width, Math.min(2 * width, scale * re));
        return new Peak(centre, Math.max(2 * Math.abs(scale * im), Math.ulp(Math.abs(centre) + 0.05)), states);
    }
}
