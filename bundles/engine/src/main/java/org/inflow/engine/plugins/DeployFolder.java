package org.inflow.engine.plugins;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.inflow.engine.Disk;
import org.inflow.engine.Failures;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * Keeps the framework in step with the jars in the deploy folder. It is scanned whenever services are asked for, so a
 * command always sees the folder as it is, and no thread has to watch it.
 */
final class DeployFolder {
    /** A file and what became of it. */
    static final class Entry {
        final Path file;
        private Object stamp = "";

        @Nullable
        Bundle bundle;

        @Nullable
        String problem;

        private boolean exports;

        Entry(Path file) {
            this.file = file;
        }
    }

    private final BundleContext context;
    private final PinnedBundles pinnedBundles;
    private final Path folder;
    /** In order of arrival, which decides who keeps a name that two plugins claim. */
    private final Map<Path, Entry> entries = new LinkedHashMap<>();

    private long installations;

    DeployFolder(BundleContext context, PinnedBundles pinnedBundles, Path folder) {
        this.context = context;
        this.pinnedBundles = pinnedBundles;
        this.folder = folder;
    }

    List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    /** @param everything whether to load unchanged files again too, because what they import has changed */
    void scan(boolean everything) throws IOException {
        Map<Path, Object> stamps = stamps();
        stamps.keySet().forEach(file -> entries.computeIfAbsent(file, Entry::new));
        List<Entry> changed = entries().stream()
                .filter(entry -> !entry.stamp.equals(stamps.get(entry.file)))
                .toList();
        if (changed.isEmpty() && !everything) {
            return;
        }
        boolean all = everything || changed.stream().anyMatch(entry -> entry.exports);
        List<Entry> loading = new ArrayList<>();
        for (Entry entry : entries()) {
            // A plugin that failed may have been waiting for the file that has just come.
            if (all || entry.problem != null || changed.contains(entry)) {
                if (entry.bundle != null) {
                    pinnedBundles.retire(entry.bundle);
                }
                Object stamp = stamps.get(entry.file);
                if (stamp == null) {
                    entries.remove(entry.file);
                } else {
                    entry.stamp = stamp;
                    loading.add(entry);
                }
            }
        }
        pinnedBundles.uninstallUnpinned();
        loading.forEach(this::install);
        loading.forEach(this::start);
    }

    /** The jars, oldest first, each with a value that changes when the file does. */
    private Map<Path, Object> stamps() throws IOException {
        String attributes = folder.getFileSystem().supportedFileAttributeViews().contains("unix")
                ? "unix:size,lastModifiedTime,ctime,ino"
                : "size,lastModifiedTime";
        List<Path> jars = new ArrayList<>();
        for (Path file : Disk.list(folder)) {
            String name = file.getFileName().toString();
            if (name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".")) {
                jars.add(file);
            }
        }
        Map<Path, Long> ages = new HashMap<>();
        jars.forEach(jar -> ages.put(jar, jar.toFile().lastModified()));
        jars.sort(Comparator.comparingLong(jar -> ages.getOrDefault(jar, 0L)));
        Map<Path, Object> stamps = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                stamps.put(jar, Files.readAttributes(jar, attributes));
            } catch (IOException e) {
                // Loading it will give the reason, or the next scan will find it gone.
                stamps.put(jar, "unreadable");
            }
        }
        return stamps;
    }

    private void install(Entry entry) {
        entry.bundle = null;
        entry.exports = false;
        try {
            byte[] content = JarCheck.read(entry.file);
            entry.problem = JarCheck.fault(
                            content, context.getDataFile("check.jar").toPath())
                    .orElse(null);
            if (entry.problem == null) {
                String location = BundleCode.DEPLOYED + Disk.sha256(content) + "#" + ++installations;
                entry.bundle = context.installBundle(location, new ByteArrayInputStream(content));
                entry.exports = entry.bundle.getHeaders().get("Export-Package") != null;
            }
        } catch (IOException e) {
            entry.problem = "it cannot be read: " + Failures.describe(e);
        } catch (BundleException | RuntimeException e) {
            entry.problem = "it is not a valid bundle: " + Failures.root(e).getMessage();
        }
    }

    private void start(Entry entry) {
        Bundle bundle = entry.bundle;
        try {
            if (bundle != null) {
                bundle.start();
            }
        } catch (BundleException e) {
            entry.problem = BundleProblems.ofStart(context, Objects.requireNonNull(bundle), e);
        }
    }
}
