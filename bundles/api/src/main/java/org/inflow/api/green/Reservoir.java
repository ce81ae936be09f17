package org.inflow.api.green;

import org.inflow.api.method.Boundary;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * How electrons relax outside the active region: the broadening Γ as a function of the kinetic energy along the growth.
 * It holds in the reservoirs and in the leads beyond them.
 *
 * @since 1.1
 */
@ConsumerType
public interface Reservoir extends Boundary {
    /** Γ far above the band edge, in eV. It is positive, and no Γ is larger. */
    double broadening();

    /** The energy in eV over which Γ falls by a factor e, or faster, below the band edge. */
    double tail();

    /** Sets the imaginary parts of the first {@code count} kinetic energies to Γ/2, from their real parts, in eV. */
    void broaden(Lanes kinetic, int count);
}
