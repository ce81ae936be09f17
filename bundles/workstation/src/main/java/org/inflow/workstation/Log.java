package org.inflow.workstation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.logging.FileHandler;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.inflow.shell.TextTable;
import org.jspecify.annotations.Nullable;

/** The workstation's log, in files that rotate. Outside {@code serve} it drops what it is given. */
final class Log {
    private static final int LONGEST_ENTRY = 2000;

    private @Nullable FileHandler files;

    /** Starts writing, or takes up new limits. */
    synchronized void open(Path folder, int bytes, int count) throws IOException {
        close();
        String pattern = Files.createDirectories(folder).toString().replace("%", "%%") + "/workstation.%g.log";
        FileHandler handler = new FileHandler(pattern, bytes, count, true);
        handler.setEncoding("UTF-8");
        handler.setFormatter(new Formatter() {
            @Override
            public String format(LogRecord entry) {
                return entry.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + entry.getMessage() + "\n";
            }
        });
        files = handler;
    }

    synchronized boolean isOpen() {
        return files != null;
    }

    synchronized void write(String text) {
        if (files != null) {
            files.publish(new LogRecord(
                    Level.INFO, TextTable.plain(text.substring(0, Math.min(text.length(), LONGEST_ENTRY)))));
        }
    }

    synchronized void close() {
        if (files != null) {
            files.close();
            files = null;
        }
    }
}
