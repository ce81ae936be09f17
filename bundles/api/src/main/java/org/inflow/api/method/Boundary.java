package org.inflow.api.method;

import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A boundary condition. Each model has an interface that extends this one. */
@ConsumerType
public interface Boundary extends Service {
    @Override
    default Kind kind() {
        return Kind.BOUNDARY;
    }
}
