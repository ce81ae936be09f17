package org.inflow.design.optimize;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Deck;
import org.inflow.design.DesignSpace;
import org.inflow.engine.ExclusiveLock;
import org.inflow.engine.Execution;
import org.inflow.engine.Monitor;
import org.inflow.engine.Toolset;
import org.inflow.engine.WorkerPool;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.Results;
import org.inflow.store.RunInputs;
import org.inflow.sweep.Row;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command {@code optimize}. */
@Component(service = Commands.class)
public final class OptimizeCommand implements Commands {
    /** Trials for each key varied, and as many again as for one. */
    private static final int BUDGET = 10;

    private static final int MOST_TRIALS = 10_000;

    private final Registry registry;

    @Activate
    public OptimizeCommand(@Reference Registry registry) {
        this.registry = registry;
    }

    @Override
    public List<Command> commands() {
        return List.of(new Command(
                "optimize DECK --vary KEY=RANGE... [--maximize FIGURE] [--minimize FIGURE] [--require CONDITION]... --out DIR"
                        + " [--budget N] [--seed N] [--resume] [--fresh] [--set KEY=VALUE]... [--export FORMAT]... [--threads N]",
                "Find the values within LOW:HIGH that give the best figure of merit",
                this::optimize));
    }

    private void optimize(Call call) throws IOException {
        long began = System.nanoTime();
        if (call.has("--maximize") == call.has("--minimize")) {
            throw call.usage().misuse("give one of --maximize and --minimize, with a figure such as peak_to_valley");
        }
        if (call.has("--resume") && call.has("--fresh")) {
            throw call.usage().misuse("--resume and --fresh contradict each other");
        }
        try (Toolset tools = registry.toolset();
                Execution execution = new Execution(tools, 1, Monitor.NONE)) {
            DesignSpace space = DesignSpace.of(call.deck(tools.decks()), call.options("--vary"), tools.decks(), tools);
            Goal goal = new Goal(
                    call.option("--maximize")
                            .or(() -> call.option("--minimize"))
                            .orElseThrow(),
                    call.has("--maximize") ? -1 : 1,
                    call.options("--require").stream()
                            .map(text -> Goal.Requirement.parse(text, tools.decks()))
                            .toList());
            int budget = call.count("--budget", MOST_TRIALS).orElse(BUDGET * (space.size() + 1));
            Search search = new Search(
                    goal,
                    space.start(call::note),
                    call.count("--seed", 999_999_999).orElse(1));
            Results.Destination destination = Results.destination(
                            call, tools, SearchReport.TABLES, List.of(), SearchReport.DECK)
                    .orElseThrow();
            Execution.Prepared first = execution.prepare(space.plan(search.start()));
            first.plan().notes().forEach(call::note);
            space.requireRead(execution.warnings(first.plan()));
            int threads = call.threads();

            Path out = call.path(call.option("--out").orElseThrow()).normalize();
            TrialFolder folder = new TrialFolder(out, space.size());
            ExclusiveLock lock = ExclusiveLock.takeAnywhere(folder.lockFile(), Duration.ZERO)
                    .orElseThrow(() -> new InputException("another process is searching in " + out));
            try (lock) {
                List<String> options = Stream.concat(
                                space.ranges().stream()
                                        .map(range -> "--vary " + range.name() + "=" + Numbers.exact(range.low()) + ":"
                                                + Numbers.exact(range.high())),
                                Stream.of("--seed " + search.seed()))
                        .toList();
                if (call.has("--resume") && !folder.exists()) {
                    call.note(out + " holds nothing to resume, so a new search begins");
                }
                folder.begin(
                        new RunInputs(Optional.empty(), List.of(), first.deck(), execution.code()),
                        options,
                        tools.decks(),
                        call.has("--resume"),
                        call.has("--fresh"),
                        call::ownFiles);
                Optimization optimization = new Optimization(
                        space, search, folder, (decks, done) -> solve(decks, done, tools, threads, call.monitor()));
                new SearchReport(call, space, goal, optimization, execution, destination, began).run(budget);
            }
        }
    }

    /** With fewer decks than threads, each gets several. */
    private static void solve(
            List<Deck> decks, BiConsumer<Integer, Row> done, Toolset tools, int threads, Monitor monitor) {
        int each = Math.max(1, threads / Math.max(1, decks.size()));
        // Progress is counted in trials, not in their points.
        Monitor quiet = () -> monitor.cancelled();
        try (WorkerPool workers = new WorkerPool(threads, monitor)) {
            workers.forEach(decks.size(), (index, worker) -> {
                try (Execution execution = new Execution(tools, each, quiet)) {
                    done.accept(
                            index,
                            Row.solving(
                                    execution,
                                    () -> execution.prepare(tools.decks().resolve(decks.get(index), tools)),
                                    result -> {}));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
