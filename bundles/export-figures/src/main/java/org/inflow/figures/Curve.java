package org.inflow.figures;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Points joined or marked. A NaN breaks the line. On a logarithmic axis the values are logarithms.
 *
 * @param name for the legend; curves of one name share an entry, and an empty name has none
 * @param colour an index into {@link Palette}
 */
@SuppressWarnings("ArrayRecordComponent") // Large, never changed and never compared.
public record Curve(String name, Style style, int colour, double[] x, double[] y) {
    /** How a curve is drawn. */
    public enum Style {
        LINE,
        DASHED,
        DOTTED,
        LINE_AND_DOTS,
        DOTS,
        CROSSES,
        PEAK,
        VALLEY,
        /** The range of x, shaded over the whole height. Where nothing can be shaded it is a line. */
        SPAN,
        /** A closed outline, filled. */
        AREA;

        public boolean joined() {
            return !marked() || this == LINE_AND_DOTS;
        }

        public boolean marked() {
            return this != LINE && this != DASHED && this != DOTTED && this != SPAN && this != AREA;
        }
    }

    /** Curves with more points than this show no dots. */
    private static final int MOST_DOTS = 60;

    /** A line, with dots if its points are few. */
    public static Curve of(String name, int colour, double[] x, double[] y) {
        return new Curve(name, styleFor(x.length), colour, x, y);
    }

    static Style styleFor(int points) {
        return points <= MOST_DOTS ? Style.LINE_AND_DOTS : Style.LINE;
    }

    Curve styled(Style other) {
        return new Curve(name, other, colour, x, y);
    }

    /** For a logarithmic axis, on which either sign is to show. */
    Curve bySize() {
        return new Curve(name, style, colour, x, Values.logSize(y));
    }

    /** Whether it stays within a share of its height from another. */
    boolean hides(Curve other, double share) {
        double[] range = Values.range(y);
        return y.length == other.y.length
                && IntStream.range(0, y.length)
                        .allMatch(i -> Math.abs(y[i] - other.y[i]) <= share * (range[1] - range[0]));
    }

    public boolean shows(int point) {
        return Double.isFinite(x[point]) && Double.isFinite(y[point]);
    }

    /** About {@code most} points: the ends, and the highest and lowest of each stretch, so that no peak is lost. */
    public Curve thinned(int most) {
        if (x.length <= most) {
            return this;
        }
        int stretch = (2 * x.length + most - 1) / most;
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(x.length - 1);
        for (int start = 0; start < x.length; start += stretch) {
            int low = start;
            int high = start;
            for (int i = start; i < Math.min(x.length, start + stretch); i++) {
                low = y[i] < y[low] || !shows(low) ? i : low;
                high = y[i] > y[high] || !shows(high) ? i : high;
                if (i > 0 && shows(i - 1) && !shows(i)) {
                    kept.set(i);
                }
            }
            kept.set(low);
            kept.set(high);
        }
        int[] points = kept.stream().toArray();
        return new Curve(name, style, colour, Values.pick(x, points), Values.pick(y, points));
    }
}
