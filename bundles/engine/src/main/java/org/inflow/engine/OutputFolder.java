package org.inflow.engine;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.SolveException;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;

/**
 * A folder that holds one result for each kind of command. Files arrive whole, and those of an earlier result of the kind
 * are removed, so that none can pass for this one's. {@link OwnFiles} protects all others.
 */
public final class OutputFolder {
    /** The kind of a solved deck, whichever command solves or exports it. */
    public static final String RUN = "run";

    private static final String LOCK = ".inflow-lock";
    private static final String DRAFT = ".inflow-draft-";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Path folder;
    private final Collection<Path> inputs;
    private final String kind;

    /** For a solved deck. */
    public OutputFolder(Path folder, Collection<Path> inputs) {
        this(folder, inputs, RUN);
    }

    /**
     * Refuses a folder that cannot be written, before any time is spent on solving. Creates nothing.
     *
     * @param inputs the files that the command reads
     * @param kind of the command that made the result, such as {@code fit}
     */
    public OutputFolder(Path folder, Collection<Path> inputs, String kind) {
        this.kind = kind;
        this.inputs = List.copyOf(inputs);
        this.folder = folder.toAbsolutePath();
        Path existing = this.folder;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("cannot write to " + folder + ": " + existing
                    + (Files.isDirectory(existing) ? " is read-only" : " is a file, not a folder"));
        }
        requireFree(List.of());
    }

    /** Refuses to begin work whose files would need the name of an input. */
    public void requireFree(List<String> names) {
        try {
            new OwnFiles(folder, inputs, warning -> {}).requireFree(names);
        } catch (IOException e) {
            throw new InputException("cannot write to " + folder + ": " + Failures.describe(e));
        }
    }

    /** The formats that every run writes, and the named ones. */
    public static List<Exporter> formats(Catalog catalog, List<String> names) {
        return Stream.concat(
                        catalog.all(Exporter.class).stream().filter(Exporter::isDefault),
                        names.stream()
                                .map(name -> catalog.require(Exporter.class, name, "format", Origin.of("--export"))))
                .distinct()
                .toList();
    }

    /**
     * Writes a result. An exporter that fails leaves no files and stops no other.
     *
     * @param warn told what a format warns of, of one that gave no file, and of a file that stays or is renamed
     */
    public void write(Result result, List<Exporter> exporters, Catalog catalog, Consumer<String> warn)
            throws IOException {
        // Several formats draw the same figures.
        Set<String> told = new HashSet<>();
        Consumer<String> once = warning -> {
            if (told.add(warning)) {
                warn.accept(warning);
            }
        };
        Path drafts = Files.createDirectories(folder.resolve(DRAFT + Disk.token()));
        try {
            Map<String, Path> files = new TreeMap<>();
            SolveException failure = null;
            for (Exporter exporter : exporters) {
                try {
                    Map<String, Path> written = draft(result, exporter, drafts.resolve(exporter.name()), catalog, once);
                    if (written.isEmpty() && !exporter.isDefault()) {
                        warn.accept(
                                "no " + exporter.name() + " file was written: the result has nothing for that format");
                    }
                    files.putAll(written);
                } catch (IOException e) {
                    // A full disk must not cost the earlier output as well.
                    throw new IOException(
                            "cannot write " + exporter.name() + " in " + folder + ": " + Failures.describe(e), e);
                } catch (Exception | Error e) {
                    failure = new SolveException(exporter.label() + " failed: " + Failures.describe(e), e);
                }
            }
            if (failure == null || !files.isEmpty()) {
                ExclusiveLock lock = ExclusiveLock.takeAnywhere(folder.resolve(LOCK), PATIENCE)
                        .orElseThrow(() -> new IOException("another run is writing to " + folder));
                try (lock) {
                    removeOldDrafts();
                    new OwnFiles(folder, inputs, warn).publish(kind, identity(result), files);
                }
            }
            if (failure != null) {
                throw failure;
            }
        } finally {
            Disk.remove(drafts);
        }
    }

    /** Removes the result's files, and the folder too unless something of the user's stays in it. */
    public void remove(Consumer<String> warn) throws IOException {
        new OwnFiles(folder, inputs, warn).clear(kind);
        Files.deleteIfExists(folder.resolve(LOCK));
        removeOldDrafts();
        if (Disk.list(folder).isEmpty()) {
            Files.delete(folder);
        }
    }

    private static Map<String, Path> draft(
            Result result, Exporter exporter, Path drafts, Catalog catalog, Consumer<String> warn) throws IOException {
        Files.createDirectory(drafts);
        exporter.export(result, new Output() {
            @Override
            public Path file(String name) {
                if (!OwnFiles.isPlain(name)) {
                    throw new IllegalArgumentException("'" + name + "' is not a plain file name");
                }
                return drafts.resolve(name);
            }

            @Override
            public Catalog catalog() {
                return catalog;
            }

            @Override
            public void warn(String warning) {
                warn.accept(warning);
            }
        });
        Map<String, Path> files = new TreeMap<>();
        for (Path file : Disk.list(drafts)) {
            Disk.sync(file);
            files.put(file.getFileName().toString(), file);
        }
        return files;
    }

    /** Those of a process that was killed. A live one's are never a day old. */
    private void removeOldDrafts() throws IOException {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, DRAFT + "*")) {
            for (Path draft : drafts) {
                long modified = draft.toFile().lastModified();
                if (modified > 0 && System.currentTimeMillis() - modified > TimeUnit.DAYS.toMillis(1)) {
                    Disk.remove(draft);
                }
            }
        }
    }

    /** Tells exports of one result, which may share a folder, from those of another. */
    private static String identity(Result result) {
        return Integer.toHexString(result.deck().hashCode()) + "-"
                + Long.toHexString(Double.doubleToLongBits(result.solveSeconds()));
    }
}
