package org.inflow.shell.session;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.felix.service.command.CommandProcessor;
import org.inflow.api.InputException;
import org.inflow.api.plan.Limits;
import org.inflow.engine.Monitor;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Commands;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.LineEditor;
import org.inflow.shell.Shell;
import org.inflow.shell.ShellEnvironment;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Opens Gogo sessions that offer the commands of every installed bundle. */
@Component(service = {Shell.class, GogoShell.class})
public final class GogoShell implements Shell {
    private final BundleContext context;
    private final Registry registry;
    private final CommandProcessor processor;

    @Activate
    public GogoShell(BundleContext context, @Reference Registry registry, @Reference CommandProcessor processor) {
        this.context = context;
        this.registry = registry;
        this.processor = processor;
    }

    @Override
    public ConsoleSession open(ShellEnvironment environment) {
        return new LocalSession(environment, registry, processor, this::providers);
    }

    @Override
    public int interact(ConsoleSession console, String prompt, Monitor monitor) throws IOException {
        registry.startEverything();
        List<LineEditor> editors = isInteractive() ? lookUp(LineEditor.class) : List.of();
        if (!editors.isEmpty()) {
            editors.get(0).interact(console, prompt, monitor);
            return ConsoleSession.DONE;
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String pending = "";
        while (!console.ended()) {
            if (isInteractive()) {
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
                if (status != ConsoleSession.DONE && !isInteractive()) {
                    return status;
                }
            }
        }
        return ConsoleSession.DONE;
    }

    /** Reads on another thread, because a read of standard input cannot be interrupted. */
    private static @Nullable String readLine(BufferedReader in, Monitor monitor) throws IOException {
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

    @SuppressWarnings("SystemConsoleNull") // only the Windows launcher, which cannot test for a terminal, relies on it
    static boolean isInteractive() {
        return Boolean.getBoolean("inflow.interactive")
                || (Boolean.getBoolean("inflow.detectConsole") && System.console() != null);
    }

    List<Commands> providers() {
        return lookUp(Commands.class);
    }

    /** Looked up at each use, since providers come and go with features and some of them use the shell. */
    private <T> List<T> lookUp(Class<T> type) {
        try {
            return context.getServiceReferences(type, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .map(context::getService)
                    .filter(Objects::nonNull)
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("no filter was given", e);
        }
    }
}
