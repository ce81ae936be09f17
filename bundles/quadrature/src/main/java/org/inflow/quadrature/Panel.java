package org.inflow.quadrature;

import java.util.List;

/** A piece of the domain, between two values of a substituted variable, with its share of the integral. */
final class Panel {
    private final Substitution substitution;
    private final double from;
    private final double to;

    double[] values = {};
    double[] errors = {};

    /** The largest relative error of a component. */
    double score;

    /** The score of the panel that this one is half of. */
    double parentScore = Double.POSITIVE_INFINITY;

    Panel(Substitution substitution, double from, double to) {
        this.substitution = substitution;
        this.from = from;
        this.to = to;
    }

    /** @param t from 0 to 1 across the panel */
    double abscissa(double t) {
        return substitution.abscissa(from + (to - from) * t);
    }

    /** dx/dt at t, where the abscissa is x. */
    double stretch(double t, double x) {
        return (to - from) * substitution.slope(x, from + (to - from) * t);
    }

    /** The width in units of round-off in x. */
    double resolution() {
        double start = abscissa(0);
        double end = abscissa(1);
        return (end - start) / Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
    }

    List<Panel> halves() {
        double middle = (from + to) / 2;
        List<Panel> halves = List.of(new Panel(substitution, from, middle), new Panel(substitution, middle, to));
        halves.forEach(half -> half.parentScore = score);
        return halves;
    }
}
