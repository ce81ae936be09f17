package org.inflow.api;

import java.util.List;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.osgi.annotation.versioning.ConsumerType;

/** Anything that a deck or the console can name. */
@ConsumerType
public interface Service {
    /** The role that it plays. The interface of each kind supplies this. */
    Kind kind();

    /** Validation, help, completion and the plugin list all read this. */
    Description description();

    /** This service set up with the plan's values of its parameters. It must implement the same interfaces. */
    default Service configured(Plan plan) {
        return this;
    }

    /**
     * The keys that this service adds to {@code [[layer]]}, {@code [defaults]} and {@code [[material]]}. A layer that
     * omits one takes its material's property of that name. {@link Plan#layerValues} reads them.
     *
     * @since 1.1
     */
    default List<Parameter<Double>> layerKeys() {
        return List.of();
    }

    /** What users type: the name in its {@link #description}. */
    default String name() {
        return description().name();
    }

    /** Kind and name, as messages give them: {@code scheme numerov}. */
    default String label() {
        return kind().word() + " " + name();
    }
}
