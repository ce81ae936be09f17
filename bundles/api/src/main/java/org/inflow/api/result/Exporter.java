package org.inflow.api.result;

import java.io.IOException;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a result in one file format. */
@ConsumerType
public interface Exporter extends Service {
    @Override
    default Kind kind() {
        return Kind.EXPORTER;
    }

    /** Whether every {@code run --out} writes this format unasked. */
    default boolean isDefault() {
        return false;
    }

    void export(Result result, Output output) throws IOException;
}
