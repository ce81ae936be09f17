package org.inflow.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/** The file {@code .inflow-files}: what Inflow wrote in a folder, with checksums, and by which kind of command. */
final class FileIndex {
    private static final String NAME = ".inflow-files";
    private static final int FORMAT = 1;
    private static final String FILE = "file.";
    private static final String KIND = "kind.";
    private static final String RESULT = "result.";

    /** The only result of an index that was written before kinds were recorded. */
    private static final String SOLE_RESULT = "result";

    /** The files that show the kind of such a result. The first that is listed decides. */
    private static final List<Map.Entry<String, String>> TELLING = List.of(
            Map.entry("compact.csv", "compact-fit"),
            Map.entry("fit.csv", "fit"),
            Map.entry("fitted.toml", "fit"),
            Map.entry("trials.csv", "optimize"),
            Map.entry("sweep.csv", "sweep"),
            Map.entry("spread.csv", "spread"),
            Map.entry("overlay.csv", "overlay"),
            Map.entry("converge.csv", "converge"),
            Map.entry("compare.csv", "compare"),
            Map.entry("trace.csv", "trace"),
            Map.entry("iv.csv", OutputFolder.RUN),
            Map.entry("profile.csv", OutputFolder.RUN));

    /** No command is of this kind, so none removes its files. */
    private static final String UNKNOWN = "unknown";

    private final Path folder;
    private final SortedMap<String, String> entries;

    FileIndex(Path folder) throws IOException {
        this.folder = folder;
        entries =
                Files.exists(folder.resolve(NAME)) ? Disk.readSettings(folder.resolve(NAME), FORMAT) : new TreeMap<>();
        String sole = entries.remove(SOLE_RESULT);
        if (sole != null) {
            String kind = TELLING.stream()
                    .filter(telling -> entries.containsKey(FILE + telling.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(UNKNOWN);
            names().forEach(name -> entries.put(KIND + name, kind));
            entries.put(RESULT + kind, sole);
        }
    }

    List<String> names() {
        return entries.keySet().stream()
                .filter(key -> key.startsWith(FILE))
                .map(key -> key.substring(FILE.length()))
                .filter(OwnFiles::isPlain)
                .toList();
    }

    /** Empty for a file that is no part of a result. */
    Optional<String> kind(String name) {
        return Optional.ofNullable(entries.get(KIND + name));
    }

    /** What tells the latest result of a kind from others. */
    Optional<String> result(String kind) {
        return Optional.ofNullable(entries.get(RESULT + kind));
    }

    void setResult(String kind, String result) {
        entries.put(RESULT + kind, result);
    }

    /** Whether Inflow wrote the file as it is. */
    boolean isUnchanged(String name) throws IOException {
        Path file = folder.resolve(name);
        return entries.containsKey(FILE + name)
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && stamp(file).equals(entries.get(FILE + name));
    }

    /** @param content the file, or the draft that is about to become it */
    void add(String name, Path content, Optional<String> kind) throws IOException {
        forget(name);
        entries.put(FILE + name, stamp(content));
        kind.ifPresent(known -> entries.put(KIND + name, known));
    }

    void forget(String name) {
        entries.remove(FILE + name);
        entries.remove(KIND + name);
    }

    void save() throws IOException {
        if (names().isEmpty()) {
            Files.deleteIfExists(folder.resolve(NAME));
        } else {
            Disk.writeSettings(folder.resolve(NAME), FORMAT, entries);
        }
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
}
