package org.inflow.engine;

import java.nio.file.Path;
import java.util.Objects;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Where Inflow is installed and where it keeps its state, as the launcher found them. */
@Component(service = Places.class)
public final class Places {
    private final Path installation;
    private final Path home;

    @Activate
    public Places(BundleContext context) {
        installation = folder(context, "inflow.installation");
        home = folder(context, "inflow.home");
    }

    private static Path folder(BundleContext context, String property) {
        return Path.of(Objects.requireNonNull(context.getProperty(property), property + " is not set"));
    }

    public Path installation() {
        return installation;
    }

    public Path home() {
        return home;
    }

    public Path deploy() {
        return home.resolve("deploy");
    }
}
