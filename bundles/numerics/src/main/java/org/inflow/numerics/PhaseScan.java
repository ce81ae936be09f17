package org.inflow.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.inflow.api.SolveException;

/**
 * Locates the complex zeros near the real axis of an amplitude whose phase is known absolutely. That phase gains π at
 * each zero however close to the axis it lies, so even a close pair cannot hide between two samples. Several lines are
 * scanned at once, so that their samples can share a batch.
 */
public final class PhaseScan {
    /**
     * A zero at energy - i·width/2, roughly.
     *
     * @param width round-off, if it is narrower than that
     * @param states how many lie too close together to be told apart
     */
    public record Peak(double energy, double width, int states) {}

    /** The amplitude A along some lines. */
    @FunctionalInterface
    public interface Amplitude {
        /** Fills in -arg A, with its multiple of 2π, and ln |A|. The energies of each line rise. */
        void sample(int[] lines, double[] energies, double[] phases, double[] logSizes);
    }

    private record Sample(double energy, double phase, double logSize, boolean added) {}

    /** A zero gives at least π/2 to one interval. */
    private static final double LARGEST_TURN = 1.4;

    private static final int PARTS = 8;

    /** An interval that turns by more than this may hold two zeros. */
    private static final double ONE_ZERO = 1.25 * Math.PI;

    /** An amplitude is straight over about this many eV, so an interval d places a zero within d² over it. */
    private static final double STRAIGHT = 0.1;

    /** The steepest of the parts has more than this. Beside a very narrow peak, round-off makes lesser maxima. */
    private static final double LEAST_TURN = 0.1;

    /** Within this many eV, round-off may turn the phase back and forth. */
    private static final double BLUR = 2e-13;

    public static final int MOST_SAMPLES = 2_000_000;

    private final Amplitude amplitude;
    private final double finest;
    private final String source;
    private final List<List<Sample>> lines = new ArrayList<>();
    private int total;

    private PhaseScan(Amplitude amplitude, double finest, String source) {
        this.finest = finest;
        this.amplitude = amplitude;
        this.source = source;
    }

    /**
     * The zeros of each line that are sharper than its first samples.
     *
     * @param starts the rising energies at which each line is sampled first
     * @param finest the interval below which a zero is placed well enough; 0 for round-off, reached by even steps
     * @param source what to blame if the phase is erratic
     */
    public static List<List<Peak>> peaks(List<double[]> starts, Amplitude amplitude, double finest, String source) {
        PhaseScan scan = new PhaseScan(amplitude, finest, source);
        starts.forEach(start -> scan.lines.add(new ArrayList<>()));
        List<double[]> wanted = starts;
        for (boolean added = false; scan.sample(wanted, added); added = true) {
            wanted = scan.lines.stream().map(scan::subdivisions).toList();
        }
        return scan.lines.stream().map(scan::pick).toList();
    }

    /** The angle that equals {@code wrapped} modulo 2π and is nearest to π for each node that a wave has. */
    public static double unwrap(double wrapped, double nodes) {
        return wrapped + 2 * Math.PI * Math.rint((Math.PI * nodes - wrapped) / (2 * Math.PI));
    }

    private double[] subdivisions(List<Sample> samples) {
        DoubleStream.Builder wanted = DoubleStream.builder();
        for (int i = 1; i < samples.size(); i++) {
            double from = samples.get(i - 1).energy();
            double width = samples.get(i).energy() - from;
            if (samples.get(i).phase() - samples.get(i - 1).phase() > LARGEST_TURN
                    && width > Math.max(finest, 4 * PARTS * Math.ulp(Math.abs(from) + 0.05))) {
                subdivide(samples.get(i - 1), samples.get(i), wanted);
            }
        }
        return wanted.build().toArray();
    }

    /** Even parts, unless the interval is so short that the straight line through its ends places the zero far better. */
    private void subdivide(Sample below, Sample above, DoubleStream.Builder wanted) {
        double from = below.energy();
        double width = above.energy() - from;
        if (finest > 0 && above.phase() - below.phase() < ONE_ZERO) {
            Peak guess = zero(below, above, 1);
            double reach = Math.max(Math.max(0.75 * guess.width(), finest / 2), width * width / STRAIGHT);
            double low = guess.energy() - reach;
            double high = guess.energy() + reach;
            if (reach < width / PARTS && low > from && high < above.energy()) {
                // The outer two halve the interval if the guess is wrong.
                wanted.add((from + low) / 2)
                        .add(low)
                        .add(guess.energy() - reach / 3)
                        .add(guess.energy() + reach / 3)
                        .add(high)
                        .add((high + above.energy()) / 2);
                return;
            }
        }
        for (int part = 1; part < PARTS; part++) {
            wanted.add(from + width * part / PARTS);
        }
    }

    /** Adds the samples wanted on each line; false if there are none. */
    private boolean sample(List<double[]> wanted, boolean added) {
        int count = wanted.stream().mapToInt(energies -> energies.length).sum();
        if (count == 0) {
            return false;
        }
        total += count;
        if (total > MOST_SAMPLES) {
            throw new SolveException("the phase from " + source + " is too erratic to locate resonances");
        }
        int[] owners = new int[count];
        double[] energies = new double[count];
        for (int line = 0, next = 0; line < wanted.size(); line++) {
            int size = wanted.get(line).length;
            Arrays.fill(owners, next, next + size, line);
            System.arraycopy(wanted.get(line), 0, energies, next, size);
            next += size;
        }
        double[] phases = new double[count];
        double[] logSizes = new double[count];
        amplitude.sample(owners, energies, phases, logSizes);
        for (int i = 0; i < count; i++) {
            lines.get(owners[i]).add(new Sample(energies[i], phases[i], logSizes[i], added));
        }
        for (int line = 0; added && line < lines.size(); line++) {
            if (wanted.get(line).length > 0) {
                lines.get(line).sort((a, b) -> Double.compare(a.energy(), b.energy()));
            }
        }
        return true;
    }

    private List<Peak> pick(List<Sample> samples) {
        List<Peak> peaks = new ArrayList<>();
        double taken = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < samples.size(); i++) {
            Sample below = samples.get(i - 1);
            Sample above = samples.get(i);
            double slope = slope(samples, i);
            boolean steepest =
                    (below.added() || above.added()) && slope > slope(samples, i - 1) && slope >= slope(samples, i + 1);
            boolean known = below.energy() < taken + BLUR;
            if (steepest && !known && turnAround(samples, i) > LEAST_TURN) {
                peaks.add(zero(below, above, turns(samples, i)));
                // A rough zero can lie beyond its interval, where it must not hide the next one.
                taken = Math.min(above.energy(), peaks.get(peaks.size() - 1).energy());
            }
        }
        return peaks;
    }

    /** Guessed places can fall right beside older ones, so the turn of a sliver includes that of its steep neighbours. */
    private double turnAround(List<Sample> samples, int i) {
        int first = i;
        int last = i;
        double steepest = slope(samples, i);
        IntPredicate alike = j -> finest > 0 && slope(samples, j) > steepest / 4 && slope(samples, j) <= steepest;
        while (first > i - 3 && alike.test(first - 1)) {
            first--;
        }
        while (last < i + 3 && alike.test(last + 1)) {
            last++;
        }
        return samples.get(last).phase() - samples.get(first - 1).phase();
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
