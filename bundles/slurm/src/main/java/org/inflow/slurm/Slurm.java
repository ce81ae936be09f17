package org.inflow.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.InputException;
import org.inflow.engine.Disk;
import org.inflow.engine.Monitor;
import org.inflow.engine.Places;
import org.inflow.engine.plugins.Plugin;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.sweep.Cluster;
import org.inflow.sweep.Sweep;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs a sweep as a job array. Installation and sweep folder must have the same paths on every node. */
@Component(service = Cluster.class)
public final class Slurm implements Cluster {
    private static final int FORMAT = 1;
    /** Tens of seconds of solving for each CPU, against the two that Java takes to start and warm up. */
    private static final int POINTS_PER_CPU = 2000;

    private static final int MOST_CPUS = 1024;
    private static final long FIRST_POLL_MILLIS = 1000;
    private static final long LONGEST_POLL_MILLIS = 30_000;
    private static final long NAP_MILLIS = 100;
    private static final int FAILED_POLLS_ALLOWED = 10;
    private static final List<String> PASSED_ON =
            List.of("--partition", "--time", "--account", "--mem", "--cpus-per-task");

    private final Places places;
    private final Registry registry;

    @Activate
    public Slurm(@Reference Places places, @Reference Registry registry) {
        this.places = places;
        this.registry = registry;
    }

    @Override
    public String name() {
        return "slurm";
    }

    @Override
    public String options() {
        return "[--partition NAME] [--time LIMIT] [--account NAME] [--mem SIZE] [--cpus-per-task N] [--pack N] [--sbatch OPTION]...";
    }

    @Override
    public void solve(Sweep sweep, Call call) throws IOException, InterruptedException {
        Path folder = sweep.folder();
        if (isBusy(folder)) {
            call.note("Slurm is still working on this sweep.");
            if (call.has("--detach")) {
                return;
            }
            watch(sweep, call);
        }
        int[] pending = sweep.pending();
        if (pending.length > 0) {
            submit(sweep, pending, call);
            if (!call.has("--detach")) {
                watch(sweep, call);
                if (sweep.pending().length > 0) {
                    call.note("Some tasks ended early; their logs are in "
                            + work(folder).resolve("logs"));
                }
            }
        }
    }

    private void submit(Sweep sweep, int[] pending, Call call) throws IOException, InterruptedException {
        int cpus = call.count("--cpus-per-task", MOST_CPUS).orElse(1);
        int pack =
                call.count("--pack", Integer.MAX_VALUE / 2).orElse(cpus * Math.max(1, POINTS_PER_CPU / sweep.points()));
        List<String> ranges = BatchScript.ranges(pending, pack, Controller.largestArray());
        Path work = work(sweep.folder());
        String logs = Files.createDirectories(work.resolve("logs")).toString();
        Path home = work.resolve("home");
        copyPlugins(home.resolve("deploy"));
        Path script = work.resolve("task.sh");
        Disk.write(
                script,
                BatchScript.text(
                        places.installation().resolve("bin/inflow"),
                        Path.of(System.getProperty("java.home")),
                        home,
                        sweep.folder(),
                        ranges));

        List<String> options = new ArrayList<>(List.of("--job-name=inflow", "--nodes=1", "--ntasks=1", "--chdir=/"));
        // In a file name pattern % is special, and a backslash turns the pattern off.
        options.add("--output=" + (logs.contains("\\") ? "/dev/null" : logs.replace("%", "%%") + "/%A_%a.log"));
        PASSED_ON.forEach(option -> call.option(option).ifPresent(value -> options.add(option + "=" + value)));
        for (String option : call.options("--sbatch")) {
            if (!option.startsWith("-") || option.matches("(-a|--array|--wrap).*")) {
                throw new InputException(
                        "--sbatch: expected one sbatch option other than --array, such as --qos=long, not '" + option
                                + "'");
            }
            options.add(option);
        }
        options.add("--array=0-" + (ranges.size() - 1));
        Controller.Array array = Controller.submit(options, script);
        Disk.writeSettings(record(sweep.folder()), FORMAT, Map.of("id", array.id(), "cluster", array.cluster()));
        call.note("Submitted Slurm job " + array.id() + ": " + pending.length + " devices in " + ranges.size()
                + " tasks.");
    }

    /** Copies, so that the tasks keep these versions. Their times are kept, which settle duplicate names. */
    private void copyPlugins(Path deploy) throws IOException {
        Disk.remove(deploy);
        Files.createDirectories(deploy);
        for (Plugin plugin : registry.plugins()) {
            Files.copy(plugin.file(), deploy.resolve(plugin.file().getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
        }
    }

    /** Asks less and less often, to spare the controller. */
    private void watch(Sweep sweep, Call call) throws IOException, InterruptedException {
        Monitor monitor = call.monitor();
        int[] pending = sweep.pending();
        int failedPolls = 0;
        for (long pause = FIRST_POLL_MILLIS; ; pause = Math.min(LONGEST_POLL_MILLIS, pause + pause / 10)) {
            for (long slept = 0; slept < pause && !monitor.cancelled(); slept += NAP_MILLIS) {
                Thread.sleep(NAP_MILLIS);
                monitor.progress(sweep.devices() - pending.length, sweep.devices());
            }
            if (monitor.cancelled() && !monitor.leaving()) {
                cancel(sweep.folder());
            }
            monitor.check();
            pending = Arrays.stream(pending).filter(sweep::isPending).toArray();
            try {
                if (!isBusy(sweep.folder())) {
                    return;
                }
                failedPolls = 0;
            } catch (IOException e) {
                if (++failedPolls > FAILED_POLLS_ALLOWED) {
                    throw e;
                }
            }
        }
    }

    @Override
    public boolean isBusy(Path folder) throws IOException, InterruptedException {
        Optional<Controller.Array> array = submitted(folder);
        if (array.isPresent() && Controller.isAlive(array.get())) {
            return true;
        }
        // Slurm reuses numbers, and the folder may move to a machine without it.
        Files.deleteIfExists(record(folder));
        return false;
    }

    @Override
    public void cancel(Path folder) throws IOException, InterruptedException {
        Optional<Controller.Array> array = submitted(folder);
        if (array.isPresent() && isBusy(folder)) {
            Controller.cancel(array.get());
            for (long waited = 0; waited < LONGEST_POLL_MILLIS && isBusy(folder); waited += FIRST_POLL_MILLIS) {
                Thread.sleep(FIRST_POLL_MILLIS);
            }
        }
    }

    private static Optional<Controller.Array> submitted(Path folder) throws IOException {
        try {
            Map<String, String> settings = Disk.readSettings(record(folder), FORMAT);
            return Optional.of(
                    new Controller.Array(settings.getOrDefault("id", ""), settings.getOrDefault("cluster", "")));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private static Path work(Path folder) {
        return folder.resolve("slurm");
    }

    private static Path record(Path folder) {
        return work(folder).resolve("job.properties");
    }
}
