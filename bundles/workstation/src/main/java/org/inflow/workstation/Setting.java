package org.inflow.workstation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.inflow.api.InputException;
import org.inflow.api.Spelling;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** The workstation's settings, which Configuration Admin keeps. */
enum Setting {
    QUEUE_CAPACITY(256, 1, 10_000, "Jobs that may be queued or running"),
    JOBS_PARALLEL(1, 1, 256, "Jobs that run at once"),
    JOBS_THREADS(0, 0, 1024, "Threads for each job; 0 shares the cores among the jobs"),
    LOG_BYTES(1 << 20, 1 << 10, 1 << 30, "Size at which the log rotates"),
    LOG_FILES(5, 1, 100, "Log files kept");

    private static final String PID = "org.inflow.workstation";
    private static final String FORMAT = "1";

    private final int fallback;
    private final int least;
    private final int most;
    final String summary;

    Setting(int fallback, int least, int most, String summary) {
        this.fallback = fallback;
        this.least = least;
        this.most = most;
        this.summary = summary;
    }

    static List<String> keys() {
        return Arrays.stream(values()).map(Setting::key).toList();
    }

    static Setting named(String key) {
        if (!keys().contains(key)) {
            throw new InputException("no setting is named '" + key + "'. " + Spelling.advice(key, keys()));
        }
        return values()[keys().indexOf(key)];
    }

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    int get(ConfigurationAdmin admin) {
        try {
            Dictionary<String, ?> stored = admin.getConfiguration(PID, "?").getProperties();
            Object value = stored == null ? null : stored.get(key());
            return value == null ? fallback : parse(value.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("JdkObsolete") // Configuration Admin takes a Dictionary
    void set(ConfigurationAdmin admin, String text) throws IOException {
        Configuration configuration = admin.getConfiguration(PID, "?");
        Dictionary<String, Object> stored =
                Objects.requireNonNullElse(configuration.getProperties(), new Hashtable<>());
        stored.put("format", FORMAT);
        stored.put(key(), Integer.toString(parse(text)));
        configuration.update(stored);
    }

    private int parse(String text) {
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw new InputException(
                    key() + ": expected a whole number from " + least + " to " + most + ", not '" + text + "'");
        }
        return Integer.parseInt(text);
    }
}
