package org.inflow.shell.session;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.inflow.api.InputException;
import org.inflow.engine.Monitor;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.Shell;
import org.inflow.shell.ShellEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Serves another program over standard input and output, until the input ends. A request is the line {@code FOLDER
 * CONSOLE-LINE}, and its reply {@code STATUS OUT ERR}. Each word is URL-encoded, so no text can break a line.
 */
final class Requests {
    private static final String GREETING = "inflow requests 1";

    private final Shell shell;
    private final ShellEnvironment caller;
    private volatile @Nullable ConsoleSession current;

    Requests(Shell shell, ShellEnvironment caller) {
        this.shell = shell;
        this.caller = caller;
    }

    int serve(Monitor monitor) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        caller.out().println(GREETING);
        for (String request; (request = PlainConsole.readLine(in, monitor)) != null; ) {
            String[] words = request.split(" ", -1);
            if (words.length != 2) {
                throw new InputException("--requests: expected a folder and a console line, each URL-encoded");
            }
            caller.out().println(answer(Path.of(decoded(words[0])), decoded(words[1])));
        }
        return ConsoleSession.DONE;
    }

    /** Stops the request that is being answered. Any thread may call it. */
    void cancel() {
        ConsoleSession session = current;
        if (session != null) {
            session.cancel();
        }
    }

    private String answer(Path folder, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (ConsoleSession session =
                shell.open(new ShellEnvironment(printing(out), printing(err), folder, false, caller.debug()))) {
            current = session;
            int status = session.execute(line, "");
            return status + " " + encoded(out) + " " + encoded(err);
        } finally {
            current = null;
        }
    }

    private static PrintStream printing(ByteArrayOutputStream bytes) {
        return new PrintStream(bytes, true, StandardCharsets.UTF_8);
    }

    private static String decoded(String word) {
        return URLDecoder.decode(word, StandardCharsets.UTF_8);
    }

    private static String encoded(ByteArrayOutputStream text) {
        return URLEncoder.encode(text.toString(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    }
}
