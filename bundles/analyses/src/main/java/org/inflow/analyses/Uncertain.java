package org.inflow.analyses;

import org.inflow.api.analysis.Report;

/** A value with a bound on its error, which is NaN if there is none. Errors add up to first order. */
record Uncertain(double value, double error) {
    static void put(Report report, String name, Uncertain figure, String holdsFor) {
        report.scalar(name, figure.value, figure.error, holdsFor);
    }

    static Uncertain relative(double value, double share) {
        return new Uncertain(value, Math.abs(value) * share);
    }

    Uncertain minus(Uncertain other) {
        return new Uncertain(value - other.value, error + other.error);
    }

    Uncertain times(double factor) {
        return new Uncertain(value * factor, error * Math.abs(factor));
    }

    Uncertain times(Uncertain other) {
        return new Uncertain(value * other.value, Math.abs(value) * other.error + Math.abs(other.value) * error);
    }

    Uncertain over(Uncertain other) {
        return new Uncertain(
                value / other.value, (error + Math.abs(value / other.value) * other.error) / Math.abs(other.value));
    }

    /** A cruder value for the same figure. */
    Uncertain standingFor(double cruder) {
        return new Uncertain(cruder, error + Math.abs(cruder - value));
    }
}
