package org.inflow.engine;

import java.util.Optional;
import java.util.SortedMap;
import org.inflow.api.Catalog;
import org.inflow.api.Service;
import org.inflow.api.plan.Decks;
import org.inflow.api.result.Provenance;
import org.osgi.framework.Bundle;

/**
 * The services installed at one moment. They keep working until this is closed, whatever is deployed meanwhile, so a
 * run never mixes two versions of a plugin.
 */
public interface Toolset extends Catalog, AutoCloseable {
    Decks decks();

    Bundle bundle(Service service);

    Provenance provenance(Service service);

    /** The bundles whose code a service runs: version and checksum by symbolic name. */
    SortedMap<String, String> code(Service service);

    /** Whether a service came from the deploy folder. */
    @Override
    boolean isPlugin(Service service);

    /** A warning if another plugin claims the same name, since the user may have meant that one. */
    Optional<String> caveat(Service service);

    /** The plugin whose code is nearest the top of a failure's stack, in words. */
    Optional<String> culprit(Throwable failure);

    /** False if the service's bundle was stopped by hand. */
    boolean isRunning(Service service);

    @Override
    void close();
}
