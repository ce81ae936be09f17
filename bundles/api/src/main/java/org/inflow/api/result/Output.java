package org.inflow.api.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.inflow.api.Catalog;
import org.osgi.annotation.versioning.ProviderType;

/** Where an exporter writes. The files reach the user's folder, whole, once the export has succeeded. */
@ProviderType
public interface Output {
    /** The path at which to write the file with this plain name. */
    Path file(String name) throws IOException;

    /**
     * Tells the user what to know about the files, such as a range in which a model is rough. Commands print it as a
     * warning. Not every caller has a place for it, so write it into the file as well.
     *
     * @since 1.3
     */
    default void warn(String warning) {}

    /**
     * The services installed, such as the figures that say what to plot.
     *
     * @since 1.3
     */
    default Catalog catalog() {
        return List::of;
    }
}
