package org.inflow.api.analysis;

import java.util.List;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.result.Table;
import org.inflow.api.transport.Setup;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Adds tables and scalars to each run of a device that it applies to. They reach every output format, the stored run and
 * the workbench. No two analyses may use one name for a table or a scalar.
 *
 * @since 1.3
 */
@ConsumerType
public interface Analysis extends Service {
    @Override
    default Kind kind() {
        return Kind.ANALYSIS;
    }

    /**
     * Whether it has anything to say of a device. Only then is it run, and credited.
     *
     * @throws org.inflow.api.InputException if the plan asks for it in vain
     */
    boolean appliesTo(Setup setup);

    /** The names of all the tables that it may give. */
    default List<String> tables() {
        return List.of();
    }

    /**
     * Its rows for one bias, which are stored with the point. The columns {@code bias_V} and {@code point} are added.
     * Several threads call this at once.
     */
    default List<Table> atBias(Solution solution) {
        return List.of();
    }

    /** Reports what the biases show together. An earlier process may have solved them. */
    default void ofSweep(BiasSweep sweep, Report report) {}

    /** Output comes in rising order of this, and then by name. The built-in analyses lie below the default. */
    default int rank() {
        return 1000;
    }
}
