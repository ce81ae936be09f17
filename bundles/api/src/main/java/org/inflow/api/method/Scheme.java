package org.inflow.api.method;

import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A discretisation in x. Each model has interfaces that extend this one. */
@ConsumerType
public interface Scheme extends Service {
    @Override
    default Kind kind() {
        return Kind.SCHEME;
    }

    /** The order of convergence claimed on smooth problems. Error estimates rely on it. */
    int order();
}
