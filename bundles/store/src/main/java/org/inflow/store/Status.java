package org.inflow.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import org.inflow.engine.Disk;

/**
 * What a listing shows of a run.
 *
 * @param finished its points on disk
 * @param note why it failed
 */
public record Status(State state, String title, Instant created, int finished, int points, String note) {
    private static final int FORMAT = 1;

    Status with(State next, int solved, String why) {
        return new Status(next, title, created, solved, points, why);
    }

    void write(Path file) throws IOException {
        Disk.writeSettings(
                file,
                FORMAT,
                Map.of(
                        "state", state.word(),
                        "title", title,
                        "created", created.toString(),
                        "finished", Integer.toString(finished),
                        "points", Integer.toString(points),
                        "note", note));
    }

    static Status read(Path file) throws IOException {
        Map<String, String> settings = Disk.readSettings(file, FORMAT);
        try {
            return new Status(
                    State.valueOf(settings.getOrDefault("state", "").toUpperCase(Locale.ROOT)),
                    settings.getOrDefault("title", ""),
                    Instant.parse(settings.getOrDefault("created", "")),
                    Integer.parseInt(settings.getOrDefault("finished", "")),
                    Integer.parseInt(settings.getOrDefault("points", "")),
                    settings.getOrDefault("note", ""));
        } catch (IllegalArgumentException | java.time.DateTimeException e) {
            throw new IOException(file + " is damaged", e);
        }
    }
}
