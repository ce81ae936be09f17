package org.inflow.quadrature;

import java.util.List;

/**
 * A piece of the domain with its share of the integral.
 *
 * <p>Its rule runs over t in [0, 1]. Beside an edge, x = edge ± s² with s linear in t, which removes a square-root
 * singularity there.
 */
final class Panel {
    private final double edge;
    private final double side;
    private final double from;
    private final double to;

    double[] values = {};
    double[] errors = {};

    /** The largest relative error of a component. */
    double score;

    /** The score of the panel that this one is half of. */
    double parentScore = Double.POSITIVE_INFINITY;

    /** @param side +1 or -1 for a panel to the right or left of the edge; 0 for no substitution */
    private Panel(double edge, double side, double from, double to) {
        this.edge = edge;
        this.side = side;
        this.from = from;
        this.to = to;
    }

    static Panel plain(double from, double to) {
        return new Panel(0, 0, from, to);
    }

    static Panel beside(double edge, double from, double to) {
        return new Panel(edge, from >= edge ? 1 : -1, Math.sqrt(Math.abs(from - edge)), Math.sqrt(Math.abs(to - edge)));
    }

    double abscissa(double t) {
        double s = from + (to - from) * t;
        return side == 0 ? s : edge + side * s * s;
    }

    /** dx/dt. */
    double stretch(double t) {
        return (to - from) * (side == 0 ? 1 : 2 * side * (from + (to - from) * t));
    }

    /** The width in units of round-off in x. */
    double resolution() {
        return (abscissa(1) - abscissa(0)) / Math.ulp(Math.max(Math.abs(abscissa(0)), Math.abs(abscissa(1))));
    }

    List<Panel> halves() {
        double middle = (from + to) / 2;
        List<Panel> halves = List.of(new Panel(edge, side, from, middle), new Panel(edge, side, middle, to));
        halves.forEach(half -> half.parentScore = score);
        return halves;
    }
}
