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
import org.inflow.shell.Conversation;
import org.inflow.shell.Line;
import org.inflow.shell.ProgressBar;
import org.inflow.shell.Reported;
import org.inflow.shell.Seat;

/** A conversation with this process's engine, through a Gogo session. */
final class Session implements Conversation, Monitor {
    /** Gogo looks a bare command up under this prefix, and among a session's variables first. */
    private static final String ANY_SCOPE = "*:";

    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*[\\w.]+\\s*=");

    private final Seat seat;
    private final Registry registry;
    private final Supplier<List<Commands>> providers;
    private final CommandSession gogo;
    private volatile boolean cancelled;
    private volatile boolean leaving;
    private volatile boolean ended;

    Session(Seat seat, Registry registry, CommandProcessor processor, Supplier<List<Commands>> providers) {
        this.seat = seat;
        this.registry = registry;
        this.providers = providers;
        gogo = processor.createSession(InputStream.nullInputStream(), seat.out(), seat.err());
        gogo.currentDir(seat.folder());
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
                invoke(table, words, new Call.Stage(Optional.empty(), value -> {}, true, seat.out()));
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
        Relay relay = new Relay(this);
        List<String> names = table.names();
        for (String name : names) {
            gogo.put(ANY_SCOPE + name, (Function) (session, values) -> {
                relay.run(stage -> invoke(table, Script.words(name, values), stage));
                return null;
            });
        }
        gogo.put(ANY_SCOPE + "default", (Function) (session, values) -> {
            relay.run(stage -> {
                throw table.unknown(values.get(0).toString());
            });
            return null;
        });
        gogo.put(Line.VARIABLE, relay);
        try {
            Object value = gogo.execute(statement);
            if (gogo.get(Closure.PIPE_EXCEPTION) instanceof Exception swallowed) {
                relay.fail(swallowed.getSuppressed()[0]);
            } else if (value != null && !ASSIGNMENT.matcher(statement).lookingAt()) {
                seat.out().println(gogo.format(value, Converter.INSPECT));
            }
        } catch (CommandNotFoundException e) {
            relay.fail(table.unknown(e.getCommand()));
        } catch (CancellationException e) {
            relay.fail(e);
        } catch (Exception e) {
            relay.fail(new InputException(statement.strip() + ": " + Objects.requireNonNullElse(e.getMessage(), e)));
        } finally {
            // They refer to plugins, which must be free to go.
            gogo.put(Line.VARIABLE, null);
            Stream.concat(names.stream(), Stream.of("default")).forEach(name -> gogo.put(ANY_SCOPE + name, null));
        }
        return relay.failure();
    }

    private void invoke(CommandTable table, List<String> words, Call.Stage stage)
            throws IOException, InterruptedException {
        if (words.contains("--help") || words.contains("-h")) {
            Help.print(words, table, registry, stage.out());
            return;
        }
        Command command = table.require(words);
        Seat here = new Seat(seat.out(), seat.err(), gogo.currentDir(), seat.terminal(), seat.debug());
        ProgressBar bar = new ProgressBar(here, this);
        try {
            command.action().run(new Call(command.usage(), words, here, stage, bar));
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
        if (failure instanceof Reported reported) {
            return reported.status();
        }
        Stream.concat(Stream.of(failure), Arrays.stream(failure.getSuppressed()))
                .filter(one -> one == failure || !(one instanceof CancellationException))
                .map(Failures::describe)
                .distinct()
                .forEach(message -> seat.err().println(place + message));
        if (Failures.describe(failure).contains("nothing is installed as")) {
            registry.plugins()
                    .forEach(plugin -> plugin.problems()
                            .forEach(problem ->
                                    seat.err().println("note: " + plugin.file().getFileName() + ": " + problem)));
        }
        if (seat.debug()) {
            failure.printStackTrace(seat.err());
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
