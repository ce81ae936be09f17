package org.inflow.api.method;

import org.osgi.annotation.versioning.ConsumerType;

/** A vector-valued function, evaluated in batches. */
@ConsumerType
public interface Integrand {
    /** The smallest {@link #batch} allowed. */
    int SMALLEST_BATCH = 32;

    /** The number of components. */
    int size();

    /** The most abscissae in one call. Full batches are the fastest. */
    int batch();

    /**
     * Evaluates at the first {@code count} abscissae.
     *
     * @param worker the caller's number among the {@link org.inflow.api.model.Workers}
     * @return {@code [component][abscissa]}, valid until this worker's next call
     */
    double[][] evaluate(double[] abscissae, int count, int worker);
}
