package org.inflow.api.transport;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The electrons and the current of one device in a given potential.
 *
 * @since 1.3
 */
@ConsumerType
public interface TransportLaw extends CurrentLaw {
    /**
     * The electrons in nm⁻³. Poisson's iteration converges if they vary smoothly with the potential.
     *
     * @param positions rising. One on an interface comes twice, moved a little to either side
     */
    double[] density(BandDiagram bands, double[] positions);
}
