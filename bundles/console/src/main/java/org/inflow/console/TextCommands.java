package org.inflow.console;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Process;
import org.inflow.api.InputException;
import org.inflow.engine.Failures;
import org.inflow.engine.Monitor;
import org.inflow.shell.RunningStatement;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Gogo's text and loop commands, changed so that their failure fails the line. */
@Component(
        service = TextCommands.class,
        property = {
            "osgi.command.scope=text",
            "osgi.command.function=cat",
            "osgi.command.function=cd",
            "osgi.command.function=clear",
            "osgi.command.function=each",
            "osgi.command.function=echo",
            "osgi.command.function=grep",
            "osgi.command.function=head",
            "osgi.command.function=if",
            "osgi.command.function=pwd",
            "osgi.command.function=sleep",
            "osgi.command.function=sort",
            "osgi.command.function=tail",
            "osgi.command.function=wc"
        })
public final class TextCommands {
    private static final class Text extends Posix {
        Text(CommandProcessor processor) {
            super(processor);
        }

        void call(CommandSession session, Process process, String[] words) throws Exception {
            try {
                List<String> plain = new ArrayList<>(List.of(words));
                if (words[0].equals("grep")) {
                    // Gogo takes every output for a terminal.
                    plain.add(1, "--color=never");
                }
                run(session, process, plain.toArray(String[]::new));
            } catch (HelpException e) {
                process.out().println(e.getMessage());
            }
        }
    }

    private static final class Loops extends Procedural {
        Object call(CommandSession session, Process process, Object[] words) throws Throwable {
            return run(session, process, words);
        }
    }

    private static final String CLEAR_SCREEN = "\u001b[H\u001b[2J";
    private static final long NAP_NANOS = 20_000_000;

    private final CommandProcessor processor;

    @Activate
    public TextCommands(@Reference CommandProcessor processor) {
        this.processor = processor;
    }

    /** Gogo calls a method of this name for any function that has none of its own. */
    public @Nullable Object _main(CommandSession session, Object[] words) throws Throwable {
        Process process = Process.Utils.current();
        RunningStatement line = (RunningStatement) session.get(RunningStatement.VARIABLE);
        String name = words[0].toString();
        try {
            line.check();
            switch (name) {
                case "if" -> {
                    return new Loops().call(session, process, words);
                }
                case "each" -> new Loops().call(session, process, words);
                case "clear" -> process.out().print(CLEAR_SCREEN);
                case "sleep" -> sleep(words, line);
                default ->
                    new Text(processor)
                            .call(
                                    session,
                                    process,
                                    Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
            }
            line.checkRedirection();
        } catch (IOException | IllegalArgumentException e) {
            line.fail(new InputException(
                    name + ": " + (e instanceof IOException ? Failures.describe(e) : e.getMessage())));
        }
        return null;
    }

    /** Unlike Gogo's, it takes fractions and heeds Ctrl-C. */
    private static void sleep(Object[] words, Monitor monitor) {
        if (words.length != 2) {
            throw new IllegalArgumentException("give the number of seconds");
        }
        double nanos = 1e9 * Double.parseDouble(words[1].toString());
        for (long start = System.nanoTime(); System.nanoTime() - start < nanos; monitor.check()) {
            LockSupport.parkNanos(NAP_NANOS);
        }
    }
}
