package org.inflow.api.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What is kept of the device at one bias.
 *
 * @since 1.3
 */
@ProviderType
public interface SolvedBias {
    /** In V. */
    double bias();

    /** In A/cm². */
    double current();

    /** The relative error of the current; the tolerance if there is no estimate. */
    double error();

    /** Whether the solution may be used. */
    boolean converged();

    /** The bias at which a branch ended on the way here, so that the current jumped. */
    OptionalDouble jump();

    /** dJ/dV in S/cm², where it was found at this bias alone. */
    OptionalDouble conductance();

    /** The quasi-static capacitance in F/cm², likewise. */
    OptionalDouble capacitance();

    /** This bias's rows of a table of the model, or of an analysis that came before. */
    Optional<Table> table(String name);

    /** What {@link BiasSweep#solve} can go on from. */
    Series state();
}
