package org.inflow.api.method;

import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A source of the electrostatic energy: a {@link PrescribedPotential} or a {@link SelfConsistency}. */
@ConsumerType
public interface Poisson extends Service {
    @Override
    default Kind kind() {
        return Kind.POISSON;
    }
}
