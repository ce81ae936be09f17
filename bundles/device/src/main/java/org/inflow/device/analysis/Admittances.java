package org.inflow.device.analysis;

import java.util.Optional;
import org.inflow.api.plan.Series;
import org.inflow.device.response.Admittance;

/** Finds the admittance of a sweep's device. The plan must ask for frequencies. */
public interface Admittances {
    /**
     * The admittance at a bias that the sweep did not solve.
     *
     * @param state from which a solve can go on
     */
    record Reached(double bias, Admittance admittance, Series state) {}

    /** The relative error of a conductance, for a stack with wells or without. */
    static double error(boolean wells) {
        return wells ? 0.02 : 0.001;
    }

    Admittance at(BiasSolution solution);

    /** At another bias on the branch of a state, or as near to it as that branch goes; none if it goes no further. */
    Optional<Reached> towards(Series state, double bias);
}
