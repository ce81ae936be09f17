package org.inflow.numerics;

import java.util.List;

/** A piece of a domain of integration, between two values of a substituted variable. */
public final class Piece {
    private final Substitution substitution;
    private final double from;
    private final double to;

    Piece(Substitution substitution, double from, double to) {
        this.substitution = substitution;
        this.from = from;
        this.to = to;
    }

    /** A piece without a substitution. */
    public static Piece plain(double from, double to) {
        return new Piece(Substitution.NONE, from, to);
    }

    /** The x at a t from 0 to 1 across the piece. */
    public double abscissa(double t) {
        return substitution.abscissa(from + (to - from) * t);
    }

    /** dx/dt at t, where the abscissa is x. */
    public double stretch(double t, double x) {
        return (to - from) * substitution.slope(x, from + (to - from) * t);
    }

    /** The width in units of round-off in x. */
    public double resolution() {
        double start = abscissa(0);
        double end = abscissa(1);
        return (end - start) / Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
    }

    public List<Piece> halves() {
        double middle = (from + to) / 2;
        return List.of(new Piece(substitution, from, middle), new Piece(substitution, middle, to));
    }
}
