package org.inflow.slurm;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.inflow.engine.Disk;

/**
 * A job array, as a sweep's folder records it. Slurm reuses numbers and may not report one, so the name finds it.
 *
 * @param name unique; empty in the records of Inflow 0.1, which have only the number
 * @param id empty until Slurm has given one
 * @param clusters as for {@code --clusters}; empty for the local one
 */
record JobArray(String name, String id, String clusters) {
    private static final int FORMAT = 1;

    static Optional<JobArray> read(Path file) throws IOException {
        try {
            Map<String, String> settings = Disk.readSettings(file, FORMAT);
            return Optional.of(new JobArray(
                    settings.getOrDefault("name", ""),
                    settings.getOrDefault("id", ""),
                    settings.getOrDefault("cluster", "")));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    void write(Path file) throws IOException {
        Disk.writeSettings(file, FORMAT, Map.of("name", name, "id", id, "cluster", clusters));
    }
}
