package org.inflow.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.SolveException;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Result;

/**
 * A folder that holds the files of one result. Files arrive whole, and those of an earlier result are removed, so that
 * none can pass for this one's. Files that Inflow did not write are left alone.
 */
public final class OutputFolder {
    /** Lists what Inflow wrote here, and for which result. */
    private static final String INDEX = ".inflow-files";

    private static final String LOCK = ".inflow-lock";
    private static final String DRAFT = ".inflow-draft-";
    private static final int FORMAT = 1;
    private static final String FILE = "file.";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Path folder;

    /** Refuses a folder that cannot be written, before any time is spent on solving. Creates nothing. */
    public OutputFolder(Path folder) {
        this.folder = folder.toAbsolutePath();
        Path existing = this.folder;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("cannot write to " + folder + ": " + existing
                    + (Files.isDirectory(existing) ? " is read-only" : " is a file, not a folder"));
        }
        try {
            index();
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
     * @param warn told of a format that gave no file, and of an earlier result's file that stays because it was edited
     */
    public void write(Result result, List<Exporter> exporters, Consumer<String> warn) throws IOException {
        Path drafts = Files.createDirectories(folder.resolve(DRAFT + Disk.token()));
        try {
            Map<String, Path> files = new TreeMap<>();
            SolveException failure = null;
            for (Exporter exporter : exporters) {
                try {
                    Map<String, Path> written = draft(result, exporter, drafts.resolve(exporter.name()));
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
                    publish(identity(result), files, warn);
                }
            }
            if (failure != null) {
                throw failure;
            }
        } finally {
            Disk.remove(drafts);
        }
    }

    private static Map<String, Path> draft(Result result, Exporter exporter, Path drafts) throws IOException {
        Files.createDirectory(drafts);
        exporter.export(result, name -> {
            if (!isPlain(name)) {
                throw new IllegalArgumentException("'" + name + "' is not a plain file name");
            }
            return drafts.resolve(name);
        });
        Map<String, Path> files = new TreeMap<>();
        for (Path file : Disk.list(drafts)) {
            Disk.sync(file);
            files.put(file.getFileName().toString(), file);
        }
        return files;
    }

    /** Old files go before new ones come, so a crash in between leaves files missing, never mixed. */
    private void publish(String identity, Map<String, Path> files, Consumer<String> warn) throws IOException {
        for (String name : files.keySet()) {
            if (Files.isDirectory(folder.resolve(name))) {
                throw new IOException("cannot write " + folder.resolve(name) + ": a folder has that name");
            }
        }
        SortedMap<String, String> index = index();
        if (!identity.equals(index.get("result"))) {
            for (Map.Entry<String, String> old : index.entrySet()) {
                String name = old.getKey().startsWith(FILE) ? old.getKey().substring(FILE.length()) : "";
                if (!isPlain(name) || !Files.isRegularFile(folder.resolve(name))) {
                    continue;
                }
                if (files.containsKey(name) || stamp(folder.resolve(name)).equals(old.getValue())) {
                    Files.delete(folder.resolve(name));
                } else {
                    warn.accept(folder.resolve(name) + " belongs to an earlier run; it stays because it was edited");
                }
            }
            index.clear();
            index.put("result", identity);
        }
        for (Map.Entry<String, Path> file : files.entrySet()) {
            index.put(FILE + file.getKey(), stamp(file.getValue()));
        }
        Disk.writeSettings(folder.resolve(INDEX), FORMAT, index);
        for (Map.Entry<String, Path> file : files.entrySet()) {
            Files.move(file.getValue(), folder.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
        }
        Disk.syncFolder(folder);
    }

    private SortedMap<String, String> index() throws IOException {
        return Files.exists(folder.resolve(INDEX)) ? Disk.readSettings(folder.resolve(INDEX), FORMAT) : new TreeMap<>();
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

    private static String stamp(Path file) throws IOException {
        CRC32C checksum = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int read; (read = in.read(buffer)) > 0; ) {
                checksum.update(buffer, 0, read);
            }
        }
        return Long.toHexString(checksum.getValue());
    }

    private static boolean isPlain(String name) {
        return name.matches("[^./\\\\:][^/\\\\:]*");
    }
}
