package org.inflow.api.analysis;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The response of the layers to a small signal at one bias, Y = G + jωC.
 *
 * @since 1.3
 */
@ProviderType
public interface Admittance {
    /**
     * Y at one frequency.
     *
     * @param conductance G in S/cm²
     * @param susceptance ωC in S/cm²
     */
    record Value(double conductance, double susceptance) {}

    /** At a frequency in Hz. */
    Value at(double frequency);

    /** The steady current in A/cm², on the mesh on which the response is found. */
    double current();

    /** Of an electron in the slowest well, in fs; NaN without a well. */
    double lifetime();

    /** The time in which that well's charge follows the bias, likewise. */
    double responseTime();

    /** The frequency in Hz at which the method ends; infinite without a well. */
    double limit();
}
