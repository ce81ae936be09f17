package org.inflow.api.transport;

import java.util.List;
import java.util.OptionalDouble;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A layered device as its model has set it up, before anything is solved.
 *
 * @since 1.3
 */
@ProviderType
public interface Setup {
    /** The plan, with the model's defaults filled in. */
    Plan plan();

    /** The run, from which to choose further services. */
    Run run();

    /** What lies before the first layer. */
    End first();

    /** What lies after the last. */
    End last();

    /** Whether either end is a metal. */
    default boolean hasMetal() {
        return first() == End.METAL || last() == End.METAL;
    }

    /** Whether each band has one Fermi level throughout the layers, so that any current is too small to bend it. */
    boolean isAtRest();

    /** Whether the model or a conduction gives a current. */
    boolean carriesCurrent();

    /** kT in eV. */
    double thermal();

    /** That of the electrons at 0 V, in eV; none if there are no electrons. */
    OptionalDouble fermiLevel();

    /** Where the barriers between two contacts begin and end, in nm. It has no length in a stack at rest. */
    Grade activeRegion();

    /** How many wells lie between barriers. */
    int wells();

    /** The doped layers of one band edge at the end away from a metal, or else at the first end, from the outside in. */
    List<Layer> dopedEnd();

    /** α in Kane's law m(ε) = mass·(1 + αε), in 1/eV; 0 if the model's bands are parabolic. */
    Profile nonparabolicity();
}
