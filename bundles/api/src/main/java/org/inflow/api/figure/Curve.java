package org.inflow.api.figure;

import org.inflow.api.plan.Series;

/**
 * Points joined or marked. A NaN breaks the line.
 *
 * @param name for the legend; curves of one name share an entry, and an empty name has none
 * @param style how it is drawn
 * @param colour in which it is drawn
 * @param x across; logarithms on a logarithmic axis
 * @param y up, one for each x; logarithms on a logarithmic axis
 * @since 1.3
 */
public record Curve(String name, Style style, Colour colour, Series x, Series y) {
    /** How a curve is drawn. */
    public enum Style {
        /** A full line. */
        LINE,
        /** A dashed line. */
        DASHED,
        /** A dotted line. */
        DOTTED,
        /** A full line with a dot at each point. */
        LINE_AND_DOTS,
        /** A dot at each point. */
        DOTS,
        /** A cross at each point. */
        CROSSES,
        /** The mark of a maximum at each point. */
        PEAK,
        /** The mark of a minimum at each point. */
        VALLEY,
        /** The range of x, shaded over the whole height. Where nothing can be shaded it is a line. */
        SPAN,
        /** A closed outline, filled. */
        AREA,
        /** A dotted line over the whole height at each x, whatever y is. */
        UPRIGHT
    }

    /** Curves with more points than this show no dots. */
    private static final int MOST_DOTS = 60;

    public Curve {
        if (x.size() != y.size()) {
            throw new IllegalArgumentException(
                    "the curve '" + name + "' has " + x.size() + " values of x and " + y.size() + " of y");
        }
    }

    /** A curve of copies of these values. */
    public Curve(String name, Style style, Colour colour, double[] x, double[] y) {
        this(name, style, colour, Series.of(x), Series.of(y));
    }

    /** A line, with dots if its points are few. */
    public static Curve of(String name, Colour colour, double[] x, double[] y) {
        return new Curve(name, x.length <= MOST_DOTS ? Style.LINE_AND_DOTS : Style.LINE, colour, x, y);
    }

    /** This curve in another style. */
    public Curve styled(Style other) {
        return new Curve(name, other, colour, x, y);
    }

    /** This curve for a logarithmic axis: log₁₀|y|, with a gap where y is 0. */
    public Curve bySize() {
        double[] logs = y.toArray();
        for (int i = 0; i < logs.length; i++) {
            logs[i] = logs[i] == 0 ? Double.NaN : Math.log10(Math.abs(logs[i]));
        }
        return new Curve(name, style, colour, x, Series.of(logs));
    }
}
