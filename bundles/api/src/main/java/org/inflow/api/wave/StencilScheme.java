package org.inflow.api.wave;

import org.inflow.api.method.Scheme;
import org.osgi.annotation.versioning.ConsumerType;

/** A scheme given by its stencil alone. The model supplies the solver; it needs a uniform mesh and one mass. */
@ConsumerType
public interface StencilScheme extends Scheme {
    /** The coefficients, the same at each call. They must have the {@link #order} that the scheme claims. */
    Stencil stencil();
}
