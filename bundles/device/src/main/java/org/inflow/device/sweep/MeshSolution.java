package org.inflow.device.sweep;

import java.util.Optional;
import org.inflow.device.poisson.Iterate;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Flow;

/**
 * The device at one bias on one mesh.
 *
 * @param iterate how self-consistency was reached, unless the potential is prescribed
 */
record MeshSolution(int level, double bias, Potential potential, Flow flow, Optional<Iterate> iterate) {
    boolean converged() {
        return iterate.map(Iterate::converged).orElse(true);
    }

    double residual() {
        return iterate.map(Iterate::residual).orElse(0.0);
    }

    boolean isUsable() {
        return converged() && flow.fault().isEmpty() && flow.unphysical().isEmpty();
    }
}
