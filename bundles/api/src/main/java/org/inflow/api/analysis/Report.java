package org.inflow.api.analysis;

import org.inflow.api.result.Table;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Takes what an analysis finds in a whole sweep.
 *
 * @since 1.3
 */
@ProviderType
public interface Report {
    /** What a scalar holds for if it does not depend on the biases that were asked for. */
    String DEVICE = "the device";

    /** What it holds for if another sweep may give any other value. */
    String RUN = "this run";

    /**
     * Adds a scalar to the summary, and its row to {@code scalar_errors}.
     *
     * @param name ending in its unit, as in {@code noise_A2_Hz}
     * @param error in that unit; NaN if there is no estimate
     * @param holdsFor all sweeps of a device that state the same here must agree within their errors
     */
    void scalar(String name, double value, double error, String holdsFor);

    /** Adds a table as it is. Its name must be among the analysis's {@link Analysis#tables}. */
    void table(Table table);

    /** Adds a sentence that the user should read. */
    void warning(String text);
}
