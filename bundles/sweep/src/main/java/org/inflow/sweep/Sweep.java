package org.inflow.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Result;
import org.inflow.engine.Disk;
import org.inflow.engine.Execution;
import org.inflow.engine.Monitor;
import org.inflow.engine.OutputFolder;
import org.inflow.engine.OwnFiles;
import org.inflow.engine.Toolset;
import org.inflow.engine.WorkerPool;
import org.inflow.store.RunInputs;

/**
 * A sweep in its folder. All its state is there, so any process that sees the folder can solve any device, and all get
 * the same numbers.
 */
public final class Sweep {
    private static final int FORMAT = 1;
    private static final String BASE = "base.toml";
    private static final String ROW = "row.properties";
    private static final String SETTINGS = "sweep.properties";
    /** Enough to read a device back, and quick to write thousands of times. */
    private static final List<String> DEVICE_FORMATS = List.of("csv", "json");

    private final Path folder;
    private final Toolset tools;
    private final Design design;
    private final List<String> formats;
    private final RunInputs inputs;
    private final int points;
    private final List<Provenance> provenance;
    private final List<String> warnings;

    Sweep(Path folder, Toolset tools, Design design, List<String> formats) {
        this.folder = folder;
        this.tools = tools;
        this.design = design;
        this.formats = formats;
        List<Exporter> exporters = exporters();
        try (Execution execution = new Execution(tools, 1, Monitor.NONE)) {
            Execution.Prepared sample = design.sample(tools, execution);
            exporters.forEach(format -> format.check(sample.plan()));
            inputs = new RunInputs(Optional.empty(), List.of(), sample.deck(), execution.code());
            points = sample.calculation().points();
            provenance = execution.provenance();
            warnings = execution.warnings(sample.plan());
        }
    }

    static Path definition(Path folder) {
        return folder.resolve("definition");
    }

    static boolean exists(Path folder) {
        return RunInputs.exists(definition(folder));
    }

    /** The sweep stored in a folder, if this process has the code and data files that it began with. */
    static Sweep open(Path folder, Toolset tools) throws IOException {
        Map<String, String> settings = settings(folder);
        Design design = Design.of(
                kind(settings),
                tools.decks().parse(Files.readString(definition(folder).resolve(BASE)), "definition/" + BASE),
                Disk.numbered(settings, "vary."),
                tools);
        Sweep sweep = new Sweep(folder, tools, design, Disk.numbered(settings, "export."));
        sweep.requireUnchanged();
        return sweep;
    }

    static Map<String, String> settings(Path folder) throws IOException {
        return Disk.readSettings(definition(folder).resolve(SETTINGS), FORMAT);
    }

    static String kind(Map<String, String> settings) {
        return settings.getOrDefault("kind", Grid.KIND);
    }

    /** That of the sweep in a folder. It is empty if there is none, or none that could be resumed. */
    static Optional<String> kindIn(Path folder) {
        try {
            return exists(folder) ? Optional.of(kind(settings(folder))) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Discards any earlier sweep in the folder. The inputs go first and come last, so a crash leaves no mixture. */
    void create(List<Path> read, Consumer<String> warn) throws IOException {
        Path devices = folder.resolve("devices");
        for (Path input : read) {
            if (Files.exists(devices) && input.toRealPath().startsWith(devices.toRealPath())) {
                throw new InputException(input + " is an input of this command, and lies among the devices that it"
                        + " writes. Write to another folder, or move that file");
            }
        }
        if (!Files.exists(definition(folder).resolve(SETTINGS))
                && !Disk.list(devices).isEmpty()) {
            throw new InputException(devices + " exists and is not a sweep's; name another folder");
        }
        OwnFiles definition = new OwnFiles(definition(folder), read, warn);
        List<String> files = List.of(BASE, SETTINGS, RunInputs.DECK, RunInputs.FILE);
        definition.requireFree(files);
        definition.vacate(RunInputs.FILE);
        for (Path device : Disk.list(devices)) {
            if (device.getFileName().toString().matches("\\d+")
                    && Files.isDirectory(device, LinkOption.NOFOLLOW_LINKS)) {
                Files.deleteIfExists(device.resolve(ROW));
                new OutputFolder(device, read).remove(warn);
            }
        }
        // Now, because a cluster's last task does not know the inputs.
        new OwnFiles(folder, read, warn).clear(design.kind());
        Map<String, String> settings = new HashMap<>(Map.of("kind", design.kind()));
        Disk.number(settings, "vary.", design.options());
        Disk.number(settings, "range.", design.ranges());
        Disk.number(settings, "export.", formats);
        definition.write(files, () -> {
            Disk.write(definition(folder).resolve(BASE), tools.decks().print(design.base()));
            Disk.writeSettings(definition(folder).resolve(SETTINGS), FORMAT, settings);
            inputs.write(definition(folder));
        });
    }

    void requireUnchanged() throws IOException {
        List<String> differences =
                new ArrayList<>(RunInputs.read(definition(folder)).differences(inputs, tools.decks()));
        Map<String, String> settings = settings(folder);
        addDifference("--vary", Disk.numbered(settings, "vary."), design.options(), differences);
        if (differences.isEmpty()) {
            addDifference("inputs", Disk.numbered(settings, "range."), design.ranges(), differences);
        }
        RunInputs.requireNone(
                differences, "the " + kind(settings) + " in " + folder, "Restore it, or start again with --fresh.");
    }

    /** The devices that are solved already would lack a format that is added on resuming. */
    void requireFormats() throws IOException {
        List<String> stored = Disk.numbered(settings(folder), "export.");
        for (String format : formats) {
            if (!stored.contains(format) && !DEVICE_FORMATS.contains(format)) {
                throw new InputException("--export " + format + ": the " + design.kind() + " in " + folder
                        + " began without that format. Leave it out, or start again with --fresh");
            }
        }
    }

    private static void addDifference(String name, List<String> stored, List<String> asked, List<String> differences) {
        if (!stored.equals(asked)) {
            differences.add(name + ": " + String.join(" ", stored) + " -> " + String.join(" ", asked));
        }
    }

    /** A failure may have been the machine's, such as a lack of memory, so it is tried again. */
    void forgetFailures() throws IOException {
        for (int device = 0; device < devices(); device++) {
            if (row(device).verdict() == Row.Verdict.FAILED) {
                Files.delete(rowFile(device));
            }
        }
    }

    Design design() {
        return design;
    }

    public Path folder() {
        return folder;
    }

    public int devices() {
        return design.devices();
    }

    /** The number of biases of each device. */
    public int points() {
        return points;
    }

    /** The devices that have no row yet. */
    public int[] pending() {
        return IntStream.range(0, devices()).filter(this::isPending).toArray();
    }

    public boolean isPending(int device) {
        return !Files.exists(rowFile(device));
    }

    /** Solves devices side by side. With fewer devices than threads, each gets several. */
    void solve(int[] devices, int threads, Monitor monitor, Consumer<String> warn) throws IOException {
        int each = Math.max(1, threads / Math.max(1, devices.length));
        // Progress is counted in devices, not in their points.
        Monitor quiet = () -> monitor.cancelled();
        AtomicInteger done = new AtomicInteger(devices() - devices.length);
        try (WorkerPool workers = new WorkerPool(threads, monitor)) {
            workers.forEach(devices.length, (index, worker) -> {
                try {
                    if (isPending(devices[index])) {
                        solve(devices[index], each, quiet, warn).write(rowFile(devices[index]));
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                monitor.progress(done.incrementAndGet(), devices());
            });
        }
    }

    private Row solve(int device, int threads, Monitor monitor, Consumer<String> warn) throws IOException {
        Path files = Files.createDirectories(deviceFolder(device));
        try (Execution execution = new Execution(tools, threads, monitor)) {
            return Row.solving(execution, () -> design.prepare(device, tools, execution), result -> {
                // Without a point there is nothing to draw, and an exporter's complaint would hide the cause.
                if (!result.tables().isEmpty()) {
                    new OutputFolder(files, List.of()).write(result, exporters(), tools, warn);
                }
            });
        }
    }

    private List<Exporter> exporters() {
        return Stream.concat(DEVICE_FORMATS.stream(), formats.stream())
                .distinct()
                .map(name -> tools.require(Exporter.class, name, "format", Origin.of("--export")))
                .toList();
    }

    /** The formats of the sweep's own table and report. */
    List<Exporter> summaryFormats() {
        return OutputFolder.formats(tools, formats);
    }

    /** The table of all devices, solved or not. */
    Result result(double seconds) throws IOException {
        Design.Tally tally = design.tally();
        Outcomes outcomes = new Outcomes(design);
        for (int device = 0; device < devices(); device++) {
            Row row = row(device);
            tally.add(row);
            outcomes.add(device, row);
        }
        Summary summary = tally.summary(warnings);
        Deck.Entry title = design.base().entries().get(Keys.TITLE.key());
        return new Result(
                title != null && title.value() instanceof Value.Text text ? text.text() : "",
                inputs.deck(),
                summary.tables(),
                List.of(),
                summary.scalars(),
                Stream.concat(summary.warnings().stream(), outcomes.warning().stream())
                        .toList(),
                outcomes.failures(),
                provenance,
                seconds);
    }

    private Row row(int device) throws IOException {
        return Row.read(rowFile(device));
    }

    private Path deviceFolder(int device) {
        int digits = Integer.toString(devices()).length();
        return folder.resolve("devices").resolve(String.format(Locale.ROOT, "%0" + digits + "d", device + 1));
    }

    /** Written last, so a device that has it is whole. */
    private Path rowFile(int device) {
        return deviceFolder(device).resolve(ROW);
    }
}
