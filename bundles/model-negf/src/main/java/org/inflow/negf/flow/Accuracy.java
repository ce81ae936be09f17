package org.inflow.negf.flow;

/**
 * The relative errors allowed to a rule.
 *
 * @param along in the integrals over energy
 * @param sharp the same if a resonance is so narrow that it moves off its nodes from one iteration to the next. The
 *     error then changes each time, so it must be smaller than the iteration is to become
 * @param across in the integral over t = ck²
 */
public record Accuracy(double along, double sharp, double across) {
    /** A half-width below this, in eV, is less than an iteration moves the band when a rough rule's error changes. */
    static final double SHARP = 1e-3;

    /** The error allowed in energy, given the sharpest half-width. */
    double inEnergy(double sharpest) {
        return sharpest < SHARP ? sharp : along;
    }

    /** For a total error. */
    public static Accuracy of(double error) {
        return new Accuracy(error / 2, error / 2, error / 2);
    }
}
