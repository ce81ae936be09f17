package org.inflow.api.wigner;

import org.inflow.api.method.Scheme;
import org.osgi.annotation.versioning.ConsumerType;

/** A discretisation in x of v f′ = g. */
@ConsumerType
public interface WignerScheme extends Scheme {
    /** The difference equations, the same at each call. They must have the {@link #order} that the scheme claims. */
    Rule rule();
}
