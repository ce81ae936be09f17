package org.inflow.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.inflow.engine.Disk;
import org.inflow.engine.Outcome;

/**
 * What became of one device.
 *
 * @param message why it failed, or else its warnings
 */
public record Row(Verdict verdict, String message, Map<String, Double> scalars) {
    public enum Verdict {
        OK,
        NOT_CONVERGED,
        /** The varied values make no valid deck. */
        INVALID,
        FAILED,
        PENDING;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final int FORMAT = 1;
    private static final String SCALAR = "scalar.";

    public static Row of(Outcome outcome) {
        List<String> failures = outcome.result().failures();
        if (failures.isEmpty()) {
            return new Row(
                    Verdict.OK,
                    String.join(" ", outcome.result().warnings()),
                    outcome.result().scalars());
        }
        // A peak read off a broken curve would be a plausible wrong number.
        return new Row(outcome.stop().isPresent() ? Verdict.FAILED : Verdict.NOT_CONVERGED, failures.get(0), Map.of());
    }

    public void write(Path file) throws IOException {
        Map<String, String> settings = new HashMap<>(Map.of("status", verdict.word(), "message", message));
        scalars.forEach((name, value) -> settings.put(SCALAR + name, value.toString()));
        Disk.writeSettings(file, FORMAT, settings);
    }

    public static Row read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return new Row(Verdict.PENDING, "", Map.of());
        }
        Map<String, String> settings = Disk.readSettings(file, FORMAT);
        Map<String, Double> scalars = new TreeMap<>();
        try {
            settings.forEach((key, value) -> {
                if (key.startsWith(SCALAR)) {
                    scalars.put(key.substring(SCALAR.length()), Double.valueOf(value));
                }
            });
            return new Row(
                    Verdict.valueOf(settings.getOrDefault("status", "").toUpperCase(Locale.ROOT)),
                    settings.getOrDefault("message", ""),
                    scalars);
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is damaged; delete it to solve that device again", e);
        }
    }
}
