package org.inflow.api.transport;

import java.util.Optional;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way by which current crosses a stack at rest, such as one under a metal. A deck chooses them with {@code
 * negf.conduction}, or else gets each that has no objection. Their currents add.
 *
 * @since 1.3
 */
@ConsumerType
public interface Conduction extends Service {
    @Override
    default Kind kind() {
        return Kind.CONDUCTION;
    }

    /** Why it carries no current in this device, in words that follow "cannot be used: "; none if it does. */
    Optional<String> objection(Setup setup);

    /** Chooses the services that it needs, without solving. It is called only if there is no objection. */
    CurrentLaw prepare(Setup setup);
}
