package org.inflow.api.method;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.inflow.api.plan.Series;

/**
 * An interval of integration, with what is known of the integrand on it.
 *
 * @param from the lower end, in the unit of the variable; eV in an integral over energy
 * @param to the upper end
 * @param edges points, the ends among them or not, near which the integrand is smooth only in √|x - edge|
 * @param peaks narrow features that sampling could miss
 * @param gaps intervals to leave out, because the caller accounts for them
 * @param stride the widest piece whose error estimate can be trusted
 */
public record Domain(double from, double to, Series edges, List<Peak> peaks, List<Gap> gaps, double stride) {
    /**
     * A feature caused by a singularity at {@code centre} ± i·{@code halfWidth}.
     *
     * @param centre where it is highest; it may lie outside the interval
     * @param halfWidth at half height: Γ/2 for a resonance
     */
    public record Peak(double centre, double halfWidth) {}

    /**
     * An open interval that adds nothing to the integral.
     *
     * @param from its lower end
     * @param to its upper end
     */
    public record Gap(double from, double to) {}

    public Domain {
        peaks = List.copyOf(peaks);
        gaps = List.copyOf(gaps);
    }

    /** An interval with no known features. */
    public static Domain of(double from, double to) {
        return new Domain(from, to, Series.of(), List.of(), List.of(), to - from);
    }

    /**
     * The peaks that a rule must close in on, the sharpest first. The others are broad, or lie far outside.
     *
     * @since 1.3
     */
    public List<Peak> sharpPeaks() {
        return peaks.stream()
                .filter(peak -> Math.max(peak.halfWidth(), Math.max(from - peak.centre(), peak.centre() - to))
                        < Math.min(stride, to - from))
                .sorted(Comparator.comparingDouble(Peak::halfWidth))
                .toList();
    }

    /** Whether x lies in a gap. */
    public boolean omits(double x) {
        return gaps.stream().anyMatch(gap -> x > gap.from() && x < gap.to());
    }

    /**
     * Rising points from end to end that cut the interval at every edge and gap, in pieces that shrink towards each peak
     * by {@code ratio} and are no wider than the stride.
     */
    public double[] cuts(double ratio) {
        DoubleStream.Builder marks = DoubleStream.builder().add(from).add(to);
        edges.stream().forEach(marks);
        gaps.forEach(gap -> marks.add(gap.from()).add(gap.to()));
        for (Peak peak : peaks) {
            double least = Math.max(peak.halfWidth(), 4 * Math.ulp(peak.centre()));
            for (double reach = least; reach < Math.min(stride, to - from) / 2; reach *= ratio) {
                marks.add(peak.centre() - reach).add(peak.centre() + reach);
            }
        }
        double[] sorted =
                marks.build().filter(x -> x >= from && x <= to).sorted().toArray();
        DoubleStream.Builder cuts = DoubleStream.builder().add(from);
        for (int i = 1; i < sorted.length; i++) {
            double width = sorted[i] - sorted[i - 1];
            int pieces = (int) Math.ceil(width / stride);
            for (int piece = 1; piece <= pieces; piece++) {
                cuts.add(piece == pieces ? sorted[i] : sorted[i - 1] + width * piece / pieces);
            }
        }
        return cuts.build().toArray();
    }
}
