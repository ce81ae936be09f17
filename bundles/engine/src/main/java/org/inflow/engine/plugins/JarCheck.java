package org.inflow.engine.plugins;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;

/** Finds what is wrong with a jar before the framework sees it. */
final class JarCheck {
    static final int LARGEST_BYTES = 256 << 20;

    private static final int CLASS_VERSION_OFFSET = 44;

    private JarCheck() {}

    /** Reads a plugin whole, so that what is checked, hashed and installed is the same. */
    static byte[] read(Path file) throws IOException {
        if (Files.size(file) > LARGEST_BYTES) {
            throw new IOException("it is larger than the limit of " + (LARGEST_BYTES >> 20) + " MB");
        }
        return Files.readAllBytes(file);
    }

    static Optional<String> fault(byte[] content, Path scratch) throws IOException {
        if (content.length >= 2 && (content[0] != 'P' || content[1] != 'K')) {
            return Optional.of("it is not a jar");
        }
        Files.write(scratch, content);
        try (JarFile jar = new JarFile(scratch.toFile(), false)) {
            return fault(jar);
        } catch (ZipException | EOFException e) {
            return Optional.of(
                    "the jar is incomplete or damaged; if it is still being copied, it will load when that ends");
        } finally {
            Files.delete(scratch);
        }
    }

    private static Optional<String> fault(JarFile jar) throws IOException {
        Manifest manifest = jar.getManifest();
        if (manifest == null || manifest.getMainAttributes().getValue("Bundle-SymbolicName") == null) {
            return Optional.of("it is not an OSGi bundle: its manifest has no Bundle-SymbolicName."
                    + " `plugin new` writes a project that builds one");
        }
        int running = Runtime.version().feature();
        for (JarEntry entry : Collections.list(jar.entries())) {
            String name = entry.getName();
            if (!name.endsWith(".class") || name.startsWith("META-INF/")) {
                continue;
            }
            if (name.startsWith("org/inflow/api/")) {
                return Optional.of("it contains its own copy of Inflow's API; import org.inflow.api instead");
            }
            try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
                in.skipNBytes(6);
                int needed = in.readUnsignedShort() - CLASS_VERSION_OFFSET;
                if (needed > running) {
                    return Optional.of("it was compiled for Java " + needed + ", and Inflow is running on Java "
                            + running + "; build it with maven.compiler.release=17");
                }
            }
        }
        return Optional.empty();
    }
}
