package org.inflow.shell.session;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.inflow.api.InputException;
import org.inflow.api.plan.Limits;
import org.inflow.engine.Monitor;
import org.inflow.shell.ConsoleSession;
import org.jspecify.annotations.Nullable;

/** Feeds a session from standard input without line editing: from a file, a pipe, or a terminal that cannot edit. */
final class PlainConsole {
    private PlainConsole() {}

    /** Whether a person is typing. The Unix launcher tests that; on Windows only Java can. */
    static boolean isInteractive() {
        return Boolean.getBoolean("inflow.interactive")
                || (Boolean.getBoolean("inflow.detectConsole") && isTerminal(Console.class, System.console()));
    }

    /** Java 22 to 24 give a console even for redirected streams. Its {@code isTerminal}, new in 22, tells. */
    static <T> boolean isTerminal(Class<T> type, @Nullable T console) {
        try {
            return console != null && (Boolean) type.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /** Returns the exit status. Unless a person is typing, the first failure ends the session. */
    static int interact(ConsoleSession console, String prompt, Monitor monitor) throws IOException {
        boolean interactive = isInteractive();
        if (interactive) {
            sun.misc.Signal.handle(new sun.misc.Signal("INT"), signal -> console.cancel());
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String pending = "";
        while (!console.ended()) {
            if (interactive) {
                System.out.print(pending.isEmpty() ? prompt : "> ");
                System.out.flush();
            }
            String line = readLine(in, monitor);
            if (line == null) {
                return monitor.cancelled() ? ConsoleSession.CANCELLED : console.execute(pending, "");
            }
            pending += line;
            if (pending.length() > Limits.FILE_BYTES) {
                throw new InputException(
                        "a console line is longer than the limit of " + Limits.FILE_BYTES + " characters");
            } else if (Script.isUnfinished(pending)) {
                pending += "\n";
            } else {
                int status = console.execute(pending, "");
                pending = "";
                if (status != ConsoleSession.DONE && !interactive) {
                    return status;
                }
            }
        }
        return ConsoleSession.DONE;
    }

    /** Reads on another thread, because a read of standard input cannot be interrupted. */
    static @Nullable String readLine(BufferedReader in, Monitor monitor) throws IOException {
        FutureTask<@Nullable String> line = new FutureTask<>(in::readLine);
        Thread reader = new Thread(line, "inflow-stdin");
        reader.setDaemon(true);
        reader.start();
        while (!monitor.cancelled()) {
            try {
                return line.get(100, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                // Time to look at the monitor again.
            } catch (InterruptedException | ExecutionException e) {
                throw new IOException("cannot read standard input", e);
            }
        }
        return null;
    }
}
