package org.inflow.api.analysis;

import java.util.Optional;
import org.inflow.api.transport.BandDiagram;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The device at one bias, while the model's solution is at hand.
 *
 * @since 1.3
 */
@ProviderType
public interface Solution extends SolvedBias, BandDiagram {
    /** The free electrons in nm⁻³, at positions in nm. */
    double[] density(double[] positions);

    /** Those that donors hold, likewise. */
    double[] boundDensity(double[] positions);

    /** The lowest confined levels, as many as there are up to a count; none if the model does not find levels. */
    Optional<Subbands> subbands(int count);

    /** The response to a small signal; none unless the plan has {@code study.frequencies}. */
    Optional<Admittance> admittance();
}
