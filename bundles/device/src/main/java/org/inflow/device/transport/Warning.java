package org.inflow.device.transport;

import org.inflow.api.Numbers;

/**
 * A warning that a sweep gives once, if a measure exceeds a limit at any bias.
 *
 * @param measure its key among a point's scalars
 */
public record Warning(String measure, double limit, Wording wording) {
    /** The larger relative difference between density and doping at an end of a self-consistent device. */
    public static final String UNSCREENED = "unscreened";

    /** Words the warning, with its remedy. */
    @FunctionalInterface
    public interface Wording {
        /** The warning for the worst measure; {@code where} gives the biases, as in "at 0.2 V". */
        String of(double worst, String where);
    }

    public static String percent(double fraction) {
        return Numbers.rounded(100 * fraction, 2) + "%";
    }
}
