package org.inflow.console;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.inflow.engine.Monitor;
import org.inflow.engine.Places;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.LineEditor;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The interactive console, on JLine. Ctrl-C cancels the running command and keeps the console. */
@Component(service = LineEditor.class)
public final class TerminalEditor implements LineEditor {
    private static final String BANNER =
            "Inflow. `help` lists the commands; Tab completes, Ctrl-C cancels, Ctrl-D leaves.";
    private static final long POLL_MILLIS = 100;

    private final Path history;

    @Activate
    public TerminalEditor(@Reference Places places) {
        history = places.home().resolve("history");
    }

    @Override
    public void interact(ConsoleSession console, String prompt, Monitor monitor) throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .jna(false)
                .jansi(false)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(terminal)
                    .parser(new GogoLines())
                    .completer((ignored, line, candidates) -> complete(console, line, candidates))
                    .variable(LineReader.HISTORY_FILE, history)
                    .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .option(LineReader.Option.INSERT_TAB, false)
                    .build();
            terminal.handle(Terminal.Signal.INT, signal -> console.cancel());
            terminal.writer().println(BANNER);
            while (!console.ended() && !monitor.cancelled()) {
                assumeSizeIfNone(terminal);
                try {
                    console.execute(readLine(reader, prompt, monitor), "");
                } catch (UserInterruptException e) {
                    // Ctrl-C at the prompt only drops the line.
                } catch (EndOfFileException | java.io.IOError e) {
                    return;
                }
            }
        }
    }

    /** Serial lines and some containers report 0×0, and JLine would wrap the prompt to that width for ever. */
    private static void assumeSizeIfNone(Terminal terminal) {
        Size size = terminal.getSize();
        if (size.getColumns() < 1 || size.getRows() < 1) {
            terminal.setSize(new Size(80, 24));
        }
    }

    /** Gives up when the process is told to end, so that the terminal's modes are put back. */
    private static String readLine(LineReader reader, String prompt, Monitor monitor) {
        FutureTask<String> line = new FutureTask<>(() -> reader.readLine(prompt));
        Thread thread = new Thread(line, "inflow-prompt");
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                return line.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (monitor.cancelled()) {
                    thread.interrupt();
                }
            } catch (ExecutionException | InterruptedException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : new EndOfFileException(e);
            }
        }
    }

    private static void complete(ConsoleSession console, ParsedLine line, List<Candidate> candidates) {
        for (String word : console.complete(line.words().subList(0, line.wordIndex() + 1))) {
            String shown = word.substring(word.lastIndexOf('/', word.length() - 2) + 1);
            candidates.add(
                    new Candidate(word, shown, null, null, null, null, !word.endsWith("/") && !word.endsWith("=")));
        }
    }
}
