package org.inflow.shell.session;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.ToIntFunction;
import org.inflow.api.InputException;
import org.inflow.api.plan.Limits;
import org.inflow.engine.Failures;
import org.inflow.shell.Commands;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.ShellEnvironment;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** What the launcher calls: turns the process's arguments into a console, a batch or one command. */
@Component(service = ToIntFunction.class, property = "inflow.main=true")
public final class CommandLine implements ToIntFunction<String[]> {
    private final GogoShell shell;
    private volatile boolean signalled;
    private volatile boolean ctrlC;

    @Activate
    public CommandLine(@Reference GogoShell shell) {
        this.shell = shell;
    }

    /** Returns the exit status. An interrupt cancels the command, which still saves what it has. */
    @Override
    public int applyAsInt(String[] arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        boolean debug = words.removeIf("--debug"::equals);
        boolean terminal = Boolean.getBoolean("inflow.terminal")
                || (Boolean.getBoolean("inflow.detectConsole") && PlainConsole.isInteractive());
        CheckedOutput out = new CheckedOutput(new FileOutputStream(FileDescriptor.out));
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        ShellEnvironment environment =
                new ShellEnvironment(out, err, Path.of("").toAbsolutePath(), terminal, debug);
        // The launcher's shutdown hook cannot tell Ctrl-C from a logout, and a sweep on a cluster must.
        sun.misc.Signal.handle(new sun.misc.Signal("INT"), signal -> {
            ctrlC = true;
            System.exit(ConsoleSession.CANCELLED);
        });
        Requests requests = new Requests(shell, environment);
        try (ConsoleSession console = shell.open(environment)) {
            // On its own thread, because an interrupt closes any file channel that a thread is using.
            FutureTask<Integer> work = new FutureTask<>(() -> {
                int status = words.equals(List.of("--requests"))
                        ? requests.serve(() -> signalled)
                        : dispatch(words, console, environment);
                for (Commands provider : shell.providers()) {
                    provider.settle(() -> signalled, environment.err());
                }
                out.requireWritten();
                return status;
            });
            new Thread(work, "inflow-command").start();
            while (true) {
                try {
                    return work.get();
                } catch (InterruptedException e) {
                    signalled = true;
                    requests.cancel();
                    if (ctrlC) {
                        console.cancel();
                    } else {
                        console.leave();
                    }
                } catch (ExecutionException e) {
                    Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                    environment.err().println(Failures.describe(cause));
                    if (debug) {
                        cause.printStackTrace(environment.err());
                    }
                    return cause instanceof InputException ? ConsoleSession.BAD_INPUT : ConsoleSession.FAILED;
                }
            }
        }
    }

    private int dispatch(List<String> words, ConsoleSession console, ShellEnvironment environment) throws IOException {
        if (words.isEmpty()) {
            return shell.interact(console, "inflow> ", () -> signalled);
        }
        String first = words.get(0);
        if (first.equals("--help") || first.equals("-h")) {
            words.set(0, "help");
            return console.execute(words);
        } else if (first.equals("--version")) {
            if (words.size() != 1) {
                throw new InputException("--version takes nothing after it");
            }
            environment
                    .out()
                    .println("inflow " + FrameworkUtil.getBundle(getClass()).getVersion());
            return ConsoleSession.DONE;
        } else if (first.equals("-c")) {
            if (words.size() != 2) {
                throw new InputException("-c takes one argument; put the line in quotes: inflow -c 'LINE'");
            }
            return console.execute(words.get(1), "");
        } else if (first.endsWith(".gogo")) {
            if (words.size() != 1) {
                throw new InputException(first + ": a script takes no arguments");
            }
            return console.execute(read(first), first);
        }
        return console.execute(words);
    }

    private static String read(String script) {
        try {
            if (Files.size(Path.of(script)) > Limits.FILE_BYTES) {
                throw new InputException(script + ": larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB");
            }
            return Files.readString(Path.of(script)).replaceFirst("^\uFEFF", "").replace("\r\n", "\n");
        } catch (CharacterCodingException e) {
            throw new InputException(script + ": a script must be saved as UTF-8");
        } catch (IOException e) {
            throw new InputException(Failures.describe(e));
        }
    }
}
