package org.inflow.shell.session;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.inflow.api.InputException;
import org.inflow.engine.Failures;
import org.inflow.engine.Monitor;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.ProgressBar;
import org.inflow.shell.ReportedFailure;
import org.inflow.shell.RunningStatement;
import org.inflow.shell.ShellEnvironment;

/** A session with this process's engine, through a Gogo session. */
final class LocalSession implements ConsoleSession, Monitor {
    /** Gogo looks a bare command up under this prefix, and among a session's variables first. */
    private static final String ANY_SCOPE = "*:";

    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*[\\w.]+\\s*=");

    private final ShellEnvironment environment;
    private final Registry registry;
    private final Supplier<List<Commands>> providers;
    private final CommandSession gogo;
    private volatile boolean cancelled;
    private volatile boolean leaving;
    private volatile boolean ended;

    LocalSession(
            ShellEnvironment environment,
            Registry registry,
            CommandProcessor processor,
            Supplier<List<Commands>> providers) {
        this.environment = environment;
        this.registry = registry;
        this.providers = providers;
        gogo = processor.createSession(InputStream.nullInputStream(), environment.out(), environment.err());
        gogo.currentDir(environment.folder());
        gogo.put("SCOPE", "text:*");
    }

    @Override
    public int execute(String lines, String source) {
        cancelled = false;
        String place = source.isEmpty() ? "" : source + ": ";
        try {
            for (Script.Statement statement : Script.statements(lines)) {
                place = source.isEmpty() ? "" : source + ":" + statement.line() + ": ";
                Optional<Throwable> failure = ended ? Optional.empty() : run(statement.text());
                if (failure.isPresent()) {
                    return report(place, failure.get());
                }
            }
            return DONE;
        } catch (RuntimeException e) {
            return report(place, e);
        }
    }

    @Override
    public int execute(List<String> words) {
        cancelled = false;
        try {
            CommandTable table = tableFor(List.of(words));
            if (!table.family(words.get(0)).isEmpty()) {
                invoke(table, words, Call.Stage.alone(environment.out()));
                return DONE;
            }
            if (!gogoCommands().contains(words.get(0).replaceFirst(".*:", ""))) {
                throw table.unknown(words.get(0));
            }
            // Quoted, so that Gogo reads no glob or list into what the user's shell has already split.
            String arguments = words.stream()
                    .skip(1)
                    .map(word -> " '" + word.replace("'", "'\\''") + "'")
                    .collect(Collectors.joining());
            return execute(words.get(0) + arguments, "");
        } catch (Exception | Error e) {
            return report("", e);
        }
    }

    private Optional<Throwable> run(String statement) {
        if (cancelled()) {
            return Optional.of(new CancellationException());
        }
        CommandTable table = tableFor(Script.commands(statement));
        PipelineValues pipeline = new PipelineValues(this);
        List<String> names = table.names();
        for (String name : names) {
            gogo.put(ANY_SCOPE + name, (Function) (session, values) -> {
                List<String> words = Script.words(name, values);
                pipeline.run(words, stage -> invoke(table, words, stage));
                return null;
            });
        }
        gogo.put(ANY_SCOPE + "default", (Function) (session, values) -> {
            pipeline.run(List.of(), stage -> {
                throw table.unknown(values.get(0).toString());
            });
            return null;
        });
        gogo.put(RunningStatement.VARIABLE, pipeline);
        try {
            Object value = gogo.execute(statement);
            if (gogo.get(Closure.PIPE_EXCEPTION) instanceof Exception swallowed) {
                pipeline.fail(swallowed.getSuppressed()[0]);
            } else if (value != null && !ASSIGNMENT.matcher(statement).lookingAt()) {
                environment.out().println(gogo.format(value, Converter.INSPECT));
            }
        } catch (CommandNotFoundException e) {
            pipeline.fail(table.unknown(e.getCommand()));
        } catch (CancellationException e) {
            pipeline.fail(e);
        } catch (Exception e) {
            pipeline.fail(new InputException(statement.strip() + ": " + Objects.requireNonNullElse(e.getMessage(), e)));
        } finally {
            // They refer to plugins, which must be free to go.
            gogo.put(RunningStatement.VARIABLE, null);
            Stream.concat(names.stream(), Stream.of("default")).forEach(name -> gogo.put(ANY_SCOPE + name, null));
        }
        return pipeline.failure();
    }

    private void invoke(CommandTable table, List<String> words, Call.Stage stage)
            throws IOException, InterruptedException {
        if (words.contains("--help") || words.contains("-h")) {
            Help.print(words, table, registry, stage.out());
            return;
        }
        Command command = table.require(words);
        ShellEnvironment here = new ShellEnvironment(
                environment.out(), environment.err(), gogo.currentDir(), environment.terminal(), environment.debug());
        ProgressBar bar = new ProgressBar(here, this);
        try {
            command.run(new Call(command.usage(), words, here, stage, bar));
        } finally {
            bar.erase();
        }
    }

    /** Starts the features that wait for demand only if a command is missing without them. */
    private CommandTable tableFor(List<List<String>> commands) {
        CommandTable table = table();
        return commands.stream().allMatch(words -> table.find(words).isPresent()) ? table : wholeTable();
    }

    private CommandTable wholeTable() {
        registry.startEverything();
        return table();
    }

    private CommandTable table() {
        registry.refresh();
        return new CommandTable(
                providers.get(),
                List.of(
                        new Command(
                                "help [TOPIC]...",
                                "Explain the commands, or one command or service",
                                call -> Help.print(call.operands(), wholeTable(), registry, call.out())),
                        new Command("exit", "Leave the console", call -> ended = true)));
    }

    private List<String> gogoCommands() {
        return gogo.get(".commands") instanceof Set<?> scoped
                ? scoped.stream()
                        .map(name -> name.toString().replaceFirst(".*:", ""))
                        .toList()
                : List.of();
    }

    private int report(String place, Throwable failure) {
        if (failure instanceof ReportedFailure reported) {
            return reported.status();
        }
        Stream.concat(Stream.of(failure), Arrays.stream(failure.getSuppressed()))
                .filter(one -> one == failure || !(one instanceof CancellationException))
                .map(Failures::describe)
                .distinct()
                .forEach(message -> environment.err().println(place + message));
        if (Failures.describe(failure).contains("nothing is installed as")) {
            registry.plugins()
                    .forEach(plugin -> plugin.problems()
                            .forEach(problem -> environment
                                    .err()
                                    .println("note: " + plugin.file().getFileName() + ": " + problem)));
        }
        if (environment.debug()) {
            failure.printStackTrace(environment.err());
        }
        if (failure instanceof CancellationException) {
            return CANCELLED;
        }
        return failure instanceof InputException ? BAD_INPUT : FAILED;
    }

    @Override
    public List<String> complete(List<String> words) {
        return Completion.of(words, wholeTable(), gogoCommands(), gogo.currentDir());
    }

    @Override
    public void cancel() {
        cancelled = true;
    }

    @Override
    public void leave() {
        leaving = true;
    }

    @Override
    public boolean cancelled() {
        return cancelled || leaving;
    }

    @Override
    public boolean leaving() {
        return leaving;
    }

    @Override
    public boolean ended() {
        return ended;
    }

    @Override
    public void close() {
        gogo.close();
    }
}
