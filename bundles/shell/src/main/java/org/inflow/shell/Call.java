package org.inflow.shell;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.result.Result;
import org.inflow.engine.Monitor;
import org.inflow.engine.OutputFolder;
import org.inflow.engine.OwnFiles;

/** One use of a command: its arguments, its place in a pipeline, and the user who waits for it. */
public final class Call {
    /**
     * A command's place in its line.
     *
     * @param last whether nothing follows it
     * @param files those that the line has read so far, shared by its stages
     * @param exports the operands of each {@code export} stage that follows
     */
    public record Stage(
            Optional<Piped> input,
            Consumer<Piped> output,
            boolean last,
            PrintStream out,
            Set<Path> files,
            Supplier<List<List<String>>> exports) {
        /** A command that is a line by itself. */
        public static Stage alone(PrintStream out) {
            return new Stage(Optional.empty(), value -> {}, true, out, new HashSet<>(), List::of);
        }
    }

    private static final int MOST_THREADS = 1024;

    /** The commands whose result is a solved deck. */
    private static final Set<String> RUNNING = Set.of("run", "solve", "runs", "job");

    private final Usage usage;
    private final List<String> words;
    private final Usage.Arguments arguments;
    private final ShellEnvironment environment;
    private final Stage stage;
    private final ProgressBar bar;
    private final Set<String> read = ConcurrentHashMap.newKeySet();
    private String kind;

    public Call(Usage usage, List<String> words, ShellEnvironment environment, Stage stage, ProgressBar bar) {
        this.usage = usage;
        this.words = words;
        this.arguments = usage.parse(words.subList(usage.name().size(), words.size()));
        this.environment = environment;
        this.stage = stage;
        this.bar = bar;
        String name = usage.name().get(0);
        kind = RUNNING.contains(name) ? OutputFolder.RUN : name;
    }

    /** Gives the command's result a kind other than its name. A result replaces only the files of its own kind. */
    public void setKind(String kind) {
        this.kind = kind;
    }

    /** Hands a result to the next stage. */
    public void handOn(Result result) {
        stage.output().accept(new Piped.Solved(result, kind));
    }

    public Usage usage() {
        return usage;
    }

    /** All the words, the name included. */
    public List<String> words() {
        return words;
    }

    public List<String> operands() {
        return arguments.operands();
    }

    public String operand(int index) {
        return operands().get(index);
    }

    public List<String> options(String name) {
        read.add(name);
        return given(name);
    }

    private List<String> given(String name) {
        return arguments.options().getOrDefault(name, List.of());
    }

    public Optional<String> option(String name) {
        return options(name).stream().findFirst();
    }

    /** This uses a flag. An option with a value counts as used only when the value is asked for. */
    public boolean has(String name) {
        if (given(name).contains("")) {
            read.add(name);
        }
        return !given(name).isEmpty();
    }

    /** Refuses any of some options, which mean nothing in this use of the command. The cause follows the option's name. */
    public void refuse(Collection<String> options, String cause) {
        options.stream().filter(this::has).findFirst().ifPresent(option -> {
            throw usage.misuse(option + " " + cause);
        });
    }

    /** The words, for another process to carry out. It answers for the options. */
    public List<String> forward() {
        read.addAll(arguments.options().keySet());
        return words;
    }

    /** The options that were given, and that the command has not asked for. */
    List<String> unused() {
        return arguments.options().keySet().stream()
                .filter(option -> !read.contains(option))
                .toList();
    }

    /** Warns of each {@code --set} of some keys, which the command does not heed. */
    public void warnOfSet(Predicate<String> keys, String cause) {
        for (String assignment : given("--set")) {
            if (keys.test(assignment.split("=", 2)[0].strip().toLowerCase(Locale.ROOT))) {
                warn("--set " + assignment + " has no effect: " + cause);
            }
        }
    }

    /** An option that counts something, from 1 to {@code most}. */
    public Optional<Integer> count(String name, int most) {
        return option(name).map(text -> {
            if (!text.matches("0*[1-9]\\d{0,8}") || Integer.parseInt(text) > most) {
                throw new InputException(name + ": expected a whole number from 1 to " + most + ", not '" + text + "'");
            }
            return Integer.parseInt(text);
        });
    }

    public int threads() {
        return count("--threads", MOST_THREADS).orElse(Runtime.getRuntime().availableProcessors());
    }

    /** A path as the user meant it: relative to their folder, not the process's. A file there counts as an input. */
    public Path path(String name) {
        Path path = located(name);
        if (Files.isRegularFile(path)) {
            stage.files().add(path);
        }
        return path;
    }

    /** The files that the line has read or that this command's options name. No output may replace them. */
    public List<Path> inputs() {
        usage.options().forEach((option, part) -> {
            if (part.placeholder().equals("FILE")) {
                given(option).forEach(this::path);
            }
        });
        return List.copyOf(stage.files());
    }

    /** A folder to write a result in. Ask for it after reading the deck. */
    public OutputFolder outputFolder(String name) {
        return new OutputFolder(located(name), inputs(), kind);
    }

    /** The rule for writing other files in a folder. */
    public OwnFiles ownFiles(Path folder) {
        return new OwnFiles(folder, inputs(), this::warn);
    }

    private Path located(String name) {
        try {
            // No shell has expanded a tilde that was typed at the console.
            return name.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), name.substring(2))
                    : environment.folder().resolve(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not a valid path: " + e.getReason());
        }
    }

    /** The file of the DECK operand, unless the deck comes down a pipeline. */
    public Optional<Path> deckFile() {
        boolean named =
                !operands().isEmpty() && usage.operands().get(0).placeholder().equals(Usage.DECK);
        return named ? Optional.of(path(operand(0))) : Optional.empty();
    }

    /** The deck named or piped in, with the {@code --set} options applied. */
    public Deck deck(Decks decks) {
        if (deckFile().isPresent() && stage.input().orElse(null) instanceof Piped.Draft) {
            throw usage.misuse("a plan comes down the pipeline, and " + operand(0) + " is named too. Leave one out");
        }
        Deck deck = deckFile().map(file -> decks.read(file, operand(0))).orElseGet(() -> pipedDeck(decks));
        return assigned(deck, decks);
    }

    public Deck assigned(Deck deck, Decks decks) {
        Deck changed = deck;
        for (String assignment : options("--set")) {
            changed = decks.assign(changed, assignment, Origin.of("--set"));
        }
        stage.files().addAll(decks.files(changed));
        return changed;
    }

    private Deck pipedDeck(Decks decks) {
        Piped input = stage.input().orElse(null);
        if (input instanceof Piped.Draft draft) {
            return draft.deck();
        } else if (input instanceof Piped.Text text && !text.text().isBlank()) {
            return decks.parse(text.text(), "pipeline");
        } else if (input instanceof Piped.Solved) {
            throw usage.misuse("the plan has been solved already; put this stage before `solve`");
        }
        throw usage.misuse(
                usage.line().contains(Usage.DECK)
                        ? "DECK is missing"
                        : "there is no plan; start the line with `device DECK |`");
    }

    public Stage stage() {
        return stage;
    }

    public ShellEnvironment environment() {
        return environment;
    }

    public Monitor monitor() {
        return bar;
    }

    /** For results. */
    public PrintStream out() {
        bar.erase();
        return stage.out();
    }

    /** For anything else. */
    public void note(String text) {
        bar.erase();
        environment.err().println(text);
    }

    public void warn(String text) {
        note("warning: " + text);
    }
}
