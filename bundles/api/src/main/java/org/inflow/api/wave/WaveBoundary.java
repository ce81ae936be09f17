package org.inflow.api.wave;

import java.util.Optional;
import org.inflow.api.method.Boundary;
import org.osgi.annotation.versioning.ConsumerType;

/** A transparent boundary for a {@link StencilScheme}: it gives the ghost values beyond the last node. */
@ConsumerType
public interface WaveBoundary extends Boundary {
    /** The order of convergence that this boundary allows the stencil; {@link Integer#MAX_VALUE} if it sets no limit. */
    int order(Stencil stencil);

    /** Why the boundary cannot close this stencil, if it cannot. */
    default Optional<String> objection(Stencil stencil) {
        return Optional.empty();
    }

    /** Among the boundaries that can close a stencil, the one with the highest rank is the default. */
    default int rank() {
        return 0;
    }

    /** Fills in the ghost values of one end for a batch of energies. */
    void close(Stencil stencil, Ghosts ghosts, int count);
}
