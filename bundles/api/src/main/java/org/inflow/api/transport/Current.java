package org.inflow.api.transport;

import java.util.List;

/**
 * The current through a device at one bias.
 *
 * @param value in A/cm², with the sign of the bias
 * @param error the estimated relative error of its integrals. The point fails if that exceeds {@code solver.tolerance}
 * @param warnings each a sentence that names no bias. A sweep gives each once, with the biases that it concerns
 * @since 1.3
 */
public record Current(double value, double error, List<String> warnings) {
    public Current {
        warnings = List.copyOf(warnings);
    }

    /** A current from a closed formula. */
    public static Current exact(double value) {
        return new Current(value, 0, List.of());
    }
}
