package org.inflow.api.model;

import java.util.List;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Checks a service against analytic problems and the claims in its description. */
@ConsumerType
public interface Conformance extends Service {
    /**
     * The outcome of one check.
     *
     * @param check a few words that name it
     * @param passed whether the service met it
     * @param detail what was measured and what was wanted
     */
    record Finding(String check, boolean passed, String detail) {}

    @Override
    default Kind kind() {
        return Kind.CONFORMANCE;
    }

    /** The findings; none if this suite is not meant for the service. */
    List<Finding> verify(Service service, Run run);
}
