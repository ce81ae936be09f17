package org.inflow.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Spelling;
import org.inflow.api.result.Result;
import org.inflow.engine.ExclusiveLock;
import org.inflow.engine.Outcome;
import org.inflow.engine.OutputFolder;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.Results;
import org.inflow.shell.Usage;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@code sweep} commands, and {@code spread}. */
@Component(service = Commands.class)
public final class SweepCommands implements Commands {
    private static final String LOCAL = "local";

    private final Registry registry;

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    private volatile List<Cluster> clusters = List.of();

    @Activate
    public SweepCommands(@Reference Registry registry) {
        this.registry = registry;
    }

    @Override
    public List<Command> commands() {
        String shared = " --out DIR [--resume] [--fresh] [--set KEY=VALUE]... [--export FORMAT]... [--threads N]"
                + " [--on CLUSTER] [--detach]"
                + clusters.stream().map(cluster -> " " + cluster.options()).collect(Collectors.joining());
        return List.of(
                new Command("sweep cancel DIR", "Stop a sweep's tasks on a cluster", this::cancel),
                new Command(
                        "sweep task DIR DEVICES [--threads N]",
                        "Solve some devices of a sweep, as a cluster's task does",
                        this::task),
                new Command(
                        "sweep DECK --vary KEY=SERIES..." + shared,
                        "Solve every combination of the varied values",
                        call -> sweep(call, Grid.KIND)),
                new Command(
                        "spread DECK [--vary KEY=RANGE]..." + shared,
                        "Show how far uncertain layers, dopings and model settings move the curve",
                        call -> sweep(call, SpreadDesign.KIND)));
    }

    @Override
    public List<String> suggestions(String placeholder, String typed) {
        return placeholder.equals("CLUSTER") ? places() : List.of();
    }

    private List<String> places() {
        return Stream.concat(Stream.of(LOCAL), clusters.stream().map(Cluster::name))
                .toList();
    }

    private void sweep(Call call, String kind) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Optional<Cluster> cluster = cluster(call);
        int threads = call.threads();
        if (cluster.isPresent() && call.has("--threads")) {
            call.warn("--threads has no effect on a cluster: a task uses the CPUs that it is allocated");
        }
        Path folder = call.path(call.option("--out").orElseThrow()).normalize();
        try (Toolset tools = registry.toolset()) {
            Design design = Design.of(kind, call.deck(tools.decks()), call.options("--vary"), tools);
            if (design instanceof Grid grid) {
                grid.axes().forEach(axis -> call.warnOfSet(axis.keys().keys()::contains, "--vary gives that key"));
            }
            Sweep asked = new Sweep(folder, tools, design, call.options("--export"));
            Optional<Results.Destination> destination = Results.destination(call, tools, design.tables(), List.of());
            ExclusiveLock lock = ExclusiveLock.takeAnywhere(
                            Files.createDirectories(Sweep.definition(folder)).resolve("lock"), Duration.ZERO)
                    .orElseThrow(() -> new InputException("another process is running the " + kind + " in " + folder));
            try (lock) {
                begin(asked, call, cluster);
                // From the stored text, as a cluster's tasks do.
                Sweep sweep = Sweep.open(folder, tools);
                Throwable stop = null;
                try {
                    if (cluster.isEmpty()) {
                        sweep.solve(sweep.pending(), threads, call.monitor(), call::warn);
                    } else {
                        cluster.get().solve(sweep, call);
                    }
                } catch (CancellationException e) {
                    stop = e;
                }
                if ((call.has("--detach")
                                || (cluster.isPresent() && call.monitor().leaving()))
                        && sweep.pending().length > 0) {
                    call.note("The last task will write " + kind
                            + ".csv. The same command with --resume follows the progress.");
                    return;
                }
                Result result = sweep.result((System.nanoTime() - start) / 1e9);
                sweep.design().print(result, call.out());
                call.handOn(result);
                Results.conclude(
                        call,
                        new Outcome(
                                result, Optional.ofNullable(result.failures().isEmpty() ? null : stop)),
                        destination.map(named ->
                                new Results.Destination(named.folder(), sweep.summaryFormats(), named.catalog())));
            }
        }
    }

    private Optional<Cluster> cluster(Call call) {
        String name = call.option("--on").orElse(LOCAL);
        if (!places().contains(name)) {
            throw new InputException(
                    "--on: nothing is installed as '" + name + "'. " + Spelling.advice(name, places()));
        }
        Optional<Cluster> chosen =
                clusters.stream().filter(cluster -> cluster.name().equals(name)).findFirst();
        Set<String> own = chosen.map(SweepCommands::options).orElse(Set.of());
        for (Cluster other : clusters) {
            call.refuse(
                    options(other).stream()
                            .filter(option -> !own.contains(option))
                            .toList(),
                    "needs --on " + other.name());
        }
        if (chosen.isEmpty()) {
            call.refuse(List.of("--detach"), "needs --on CLUSTER");
        }
        return chosen;
    }

    private static Set<String> options(Cluster cluster) {
        return Usage.of(cluster.options() + " [--detach]").options().keySet();
    }

    private void begin(Sweep sweep, Call call, Optional<Cluster> chosen) throws IOException, InterruptedException {
        Path folder = sweep.folder();
        boolean resume = call.has("--resume");
        boolean fresh = call.has("--fresh");
        if (resume && fresh) {
            throw call.usage().misuse("--resume and --fresh contradict each other");
        }
        String kind = sweep.design().kind();
        String held = Sweep.kindIn(folder).orElse(kind);
        if (!held.equals(kind)) {
            throw new InputException(folder + " holds a " + held + ", whose devices a " + kind
                    + " would replace. Write to another folder, or remove that one");
        }
        boolean resuming = resume && Sweep.exists(folder);
        for (Cluster cluster : clusters) {
            if (!(resuming && chosen.equals(Optional.of(cluster))) && cluster.isBusy(folder)) {
                throw new InputException(cluster.name() + " is still working in " + folder + "; add --resume --on "
                        + cluster.name() + " to follow it, or stop it with `sweep cancel`");
            }
        }
        if (resuming) {
            sweep.requireUnchanged();
            sweep.requireFormats();
            sweep.forgetFailures();
        } else if (Sweep.exists(folder) && !fresh) {
            throw new InputException(
                    folder + " holds a " + kind + "; add --resume to go on with it, or --fresh to discard it");
        } else {
            if (resume) {
                call.note(folder + " holds nothing to resume, so a new " + kind + " begins");
            }
            sweep.create(call.inputs(), call::warn);
        }
    }

    private void task(Call call) throws IOException {
        long start = System.nanoTime();
        Path folder = existing(call);
        try (Toolset tools = registry.toolset()) {
            Sweep sweep = Sweep.open(folder, tools);
            Matcher range = Pattern.compile("(\\d{1,9})-(\\d{1,9})").matcher(call.operand(1));
            if (!range.matches()
                    || Integer.parseInt(range.group(1)) < 1
                    || Integer.parseInt(range.group(2)) > sweep.devices()) {
                throw call.usage().misuse("expected devices as FIRST-LAST, within 1-" + sweep.devices());
            }
            int[] devices = IntStream.range(Integer.parseInt(range.group(1)) - 1, Integer.parseInt(range.group(2)))
                    .filter(sweep::isPending)
                    .toArray();
            sweep.solve(devices, call.threads(), call.monitor(), call::warn);
            call.note("Solved " + devices.length + " devices on " + call.threads() + " threads.");
            // The submitter may have logged out. Later devices are the likelier to be missing.
            if (IntStream.range(0, sweep.devices()).noneMatch(back -> sweep.isPending(sweep.devices() - 1 - back))) {
                new OutputFolder(
                                folder,
                                tools.decks().files(sweep.design().base()),
                                sweep.design().kind())
                        .write(
                                sweep.result((System.nanoTime() - start) / 1e9),
                                sweep.summaryFormats(),
                                tools,
                                call::warn);
            }
        }
    }

    private void cancel(Call call) throws IOException, InterruptedException {
        Path folder = existing(call);
        for (Cluster cluster : clusters) {
            cluster.cancel(folder);
        }
        call.out().println("No task is left for " + folder);
    }

    private static Path existing(Call call) {
        Path folder = call.path(call.operand(0));
        if (!Sweep.exists(folder)) {
            throw new InputException(call.operand(0) + " holds no sweep");
        }
        return folder;
    }
}
