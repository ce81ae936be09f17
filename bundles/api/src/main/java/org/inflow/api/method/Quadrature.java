package org.inflow.api.method;

import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Series;
import org.osgi.annotation.versioning.ConsumerType;

/** Integrates a vector-valued function of one variable. */
@ConsumerType
public interface Quadrature extends Service {
    /**
     * An integral.
     *
     * @param values one for each component of the integrand
     * @param error the largest estimated error of a component, relative as in {@link Accuracy}
     * @param evaluations the abscissae used
     */
    record Integral(Series values, double error, int evaluations) {}

    /**
     * Component i should be within {@code relative} times the larger of its own size and {@code scale.get(i)}.
     *
     * @param relative the error allowed, above 0
     * @param scale for each component, the size below which its digits do not matter
     */
    record Accuracy(double relative, Series scale) {}

    @Override
    default Kind kind() {
        return Kind.QUADRATURE;
    }

    /** The values must not depend on the number of workers. A rule that gives up says so through the error. */
    Integral integrate(Integrand integrand, Domain domain, Accuracy accuracy, Workers workers);
}
