package org.inflow.engine.plugins;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.inflow.engine.Disk;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** Identifies the code in bundles. */
final class BundleCode {
    /** The location of a bundle that is read where it lies. */
    static final String IN_PLACE = "reference:file:";
    /** The location of a plugin, which is followed by its checksum. */
    static final String DEPLOYED = "plugin:";

    private static final int CHECKSUM_LENGTH = 64;

    private final Map<String, String> checksums = new ConcurrentHashMap<>();

    static boolean isPlugin(Bundle bundle) {
        return bundle.getLocation().startsWith(DEPLOYED);
    }

    /** SHA-256 of the jar; "unknown" for a bundle that was installed by hand from a stream. */
    String checksum(Bundle bundle) {
        String location = bundle.getLocation();
        if (isPlugin(bundle)) {
            return location.substring(DEPLOYED.length(), DEPLOYED.length() + CHECKSUM_LENGTH);
        }
        return checksums.computeIfAbsent(location, BundleCode::hash);
    }

    private static String hash(String location) {
        int file = location.indexOf("file:");
        try {
            return file < 0
                    ? "unknown"
                    : Disk.sha256(Files.readAllBytes(Path.of(URI.create(location.substring(file)))));
        } catch (IOException | IllegalArgumentException e) {
            return "unknown";
        }
    }

    /** Adds a bundle and all that it imports classes from, as version and checksum by symbolic name. */
    void collect(Bundle bundle, Map<String, String> code) {
        if (bundle.getBundleId() == 0 || code.containsKey(bundle.getSymbolicName())) {
            return;
        }
        code.put(bundle.getSymbolicName(), bundle.getVersion() + " " + checksum(bundle));
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring != null) {
            wiring.getRequiredWires(BundleRevision.PACKAGE_NAMESPACE)
                    .forEach(wire -> collect(wire.getProvider().getBundle(), code));
        }
    }
}
