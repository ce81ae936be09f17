package org.inflow.api.transport;

import java.util.List;
import org.inflow.api.result.Table;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The current of one device in a given potential. Several threads call it at once.
 *
 * @since 1.3
 */
@ConsumerType
public interface CurrentLaw {
    /** It is 0 at 0 V. */
    Current current(BandDiagram bands);

    /** The names of all the tables that {@link #rows} may give. */
    default List<String> tables() {
        return List.of();
    }

    /** Its own output at a bias that is reported. The columns {@code bias_V} and {@code point} are added. */
    default List<Table> rows(BandDiagram bands) {
        return List.of();
    }
}
