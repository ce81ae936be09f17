package org.inflow.web.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Deck;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Result;
import org.inflow.deck.edit.DeckText;
import org.inflow.engine.Disk;
import org.inflow.engine.OutputFolder;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.store.RunStore;
import org.inflow.store.Status;
import org.inflow.store.StoredRun;
import org.inflow.web.deck.DeckFiles;
import org.inflow.web.http.Refusal;
import org.inflow.web.http.Reply;

/** The home's stored runs. The page's own are jobs like any other, so they outlive the tab. */
public final class Runs {
    /** In a run's folder: the page's name for it, and the deck as the user wrote it. */
    private static final String FILE = "workbench.properties";

    private static final int FORMAT = 1;

    private static final int MOST_LIVE = 4;

    private final RunStore store;
    private final Console console;
    private final Registry registry;
    private final Path scratch;
    private final List<StoredRun> submitted = new ArrayList<>();

    /** Each holds a whole result in memory. */
    private final Semaphore exports = new Semaphore(2, true);

    public Runs(RunStore store, Console console, Registry registry, Path scratch) {
        this.store = store;
        this.console = console;
        this.registry = registry;
        this.scratch = scratch;
    }

    StoredRun find(int id) {
        return store.find(Integer.toString(id));
    }

    /** Returns the run's number. */
    public synchronized int solve(Deck deck, DeckText written, String label) throws IOException, InterruptedException {
        StoredRun run = submit(Optional.of(deck), "job", "submit");
        // With data files the text alone does not say what was solved.
        String text = DeckFiles.dataFiles(written).isEmpty() ? written.text() : "";
        Disk.writeSettings(run.folder().resolve(FILE), FORMAT, Map.of("label", label, "deck", text));
        return run.id();
    }

    public synchronized void resume(int id) throws IOException, InterruptedException {
        submit(Optional.empty(), "job", "resume", Integer.toString(id));
    }

    private StoredRun submit(Optional<Deck> deck, String... words) throws IOException, InterruptedException {
        submitted.removeIf(run -> !List.of("queued", "running").contains(row(run).state()));
        if (submitted.size() >= MOST_LIVE) {
            throw new Refusal(Refusal.BUSY, MOST_LIVE + " solves are waiting already; wait, or cancel one");
        }
        StoredRun run = store.find(console.run(deck, words).strip());
        submitted.add(run);
        return run;
    }

    public void cancel(int id) throws IOException, InterruptedException {
        console.run(Optional.empty(), "job", "cancel", Integer.toString(id));
    }

    public void remove(int id) throws IOException {
        store.remove(find(id));
    }

    /** The latest, and those of the numbers given. */
    public List<Activity> list(int most, List<Integer> also) throws IOException {
        List<StoredRun> all = store.list();
        int oldest = all.size() > most ? all.get(all.size() - most).id() : 0;
        return all.stream()
                .filter(run -> run.id() >= oldest || also.contains(run.id()))
                .map(Runs::row)
                .toList();
    }

    private static Activity row(StoredRun run) {
        try {
            Status status = run.status();
            String label = noted(run, "label");
            return new Activity(
                    "run",
                    run.id(),
                    label.startsWith(status.title()) ? label : status.title() + (label.isEmpty() ? "" : ": " + label),
                    status.created().toString(),
                    status.state().word(),
                    status.finished(),
                    status.points(),
                    status.note(),
                    status.finished() > 0,
                    true,
                    List.of(),
                    List.of());
        } catch (IOException e) {
            return Activity.unreadable("run", run.id(), e);
        }
    }

    public String deck(int id) throws IOException {
        StoredRun run = find(id);
        String written = noted(run, "deck");
        return written.isEmpty() ? run.inputs().deck() : written;
    }

    static String noted(StoredRun run, String key) throws IOException {
        Path file = run.folder().resolve(FILE);
        return Files.exists(file) ? Disk.readSettings(file, FORMAT).getOrDefault(key, "") : "";
    }

    /** A run's files in one format: to be saved, or shown if it is the report. */
    public Reply export(int id, String format, boolean shown) {
        return response -> {
            exports.acquireUninterruptibly();
            Path folder = scratch.resolve("export-" + Disk.token());
            try {
                List<Path> files = write(find(id).result(), format, folder);
                (shown ? Reply.report(files.get(0)) : Reply.download(files, "run-" + id + "-" + format)).send(response);
            } finally {
                exports.release();
                Disk.remove(folder);
            }
        };
    }

    private List<Path> write(Result result, String format, Path folder) throws IOException {
        try (Toolset tools = registry.toolset()) {
            Exporter exporter = tools.require(Exporter.class, format, "format", Origin.of("download"));
            new OutputFolder(folder, List.of()).write(result, List.of(exporter), tools, warning -> {});
            if (files(folder).isEmpty()) {
                // The format says best what the deck lacked.
                exporter.check(tools.decks().resolve(tools.decks().parse(result.deck(), format), tools));
                throw new InputException("this run has nothing for the format " + format);
            }
        }
        return files(folder);
    }

    /** Those of an output folder, without its records. */
    static List<Path> files(Path folder) throws IOException {
        return Disk.list(folder).stream()
                .filter(file -> Files.isRegularFile(file)
                        && !file.getFileName().toString().startsWith("."))
                .toList();
    }
}
