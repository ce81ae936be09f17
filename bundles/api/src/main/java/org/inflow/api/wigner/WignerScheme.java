package org.inflow.api.wigner;

import org.inflow.api.method.Scheme;
import org.osgi.annotation.versioning.ConsumerType;

/** A discretisation in x of v f′ = g. */
@ConsumerType
public interface WignerScheme extends Scheme {
    Rule rule();
}
