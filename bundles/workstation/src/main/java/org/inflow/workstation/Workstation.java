package org.inflow.workstation;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.engine.ExclusiveLock;
import org.inflow.engine.Failures;
import org.inflow.engine.Monitor;
import org.inflow.engine.Places;
import org.inflow.engine.plugins.Plugin;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.ReportedFailure;
import org.inflow.shell.Shell;
import org.inflow.shell.ShellEnvironment;
import org.inflow.shell.TextTable;
import org.inflow.store.RunStore;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Serves and attaches, and sends {@code job} and {@code config} commands to the workstation when one is running. */
@Component(service = Commands.class)
public final class Workstation implements Commands {
    private static final long POLL_MILLIS = 100;

    private final Shell shell;
    private final Registry registry;
    private final ConfigurationAdmin settings;
    private final Path home;
    private final Address address;
    private final Log log = new Log();
    private final JobQueue queue;
    private final JobCommands jobs;
    private final WebCommand web;
    private volatile boolean stopping;

    @Activate
    public Workstation(
            BundleContext context,
            @Reference Shell shell,
            @Reference Registry registry,
            @Reference Places places,
            @Reference ConfigurationAdmin settings) {
        this.shell = shell;
        this.registry = registry;
        this.settings = settings;
        home = places.home();
        address = new Address(home);
        queue = new JobQueue(registry, settings, log);
        jobs = new JobCommands(registry, queue, new RunStore(home), log);
        web = new WebCommand(context, registry, home);
    }

    @Override
    public List<Command> commands() {
        List<Command> forwarded = new ArrayList<>(jobs.commands());
        forwarded.add(new Command("config list", "Show the workstation's settings", this::listSettings));
        forwarded.add(new Command("config set SETTING=VALUE", "Change a setting, at once and for good", this::set));
        forwarded.add(new Command("status", "Show the workstation's load and memory", this::status));
        forwarded.add(
                new Command("shutdown", "Stop the workstation; its jobs go on at the next start", this::shutdown));
        return Stream.concat(
                        Stream.of(
                                new Command(
                                        "serve", "Run the workstation: one warm engine with a job queue", this::serve),
                                new Command(
                                        "attach [-c LINE]",
                                        "Open the workstation's console, or run one line there",
                                        this::attach),
                                new Command(WebCommand.USAGE, "Open the workbench in a browser", this::web)),
                        forwarded.stream().map(this::forwarding))
                .toList();
    }

    @Override
    public List<String> suggestions(String placeholder, String typed) {
        return placeholder.equals("SETTING=VALUE")
                ? Setting.keys().stream().map(key -> key + "=").toList()
                : List.of();
    }

    private boolean isServing() {
        return log.isOpen();
    }

    /** The workstation, unless this process is it or has work of its own. */
    private Optional<MessageChannel> elsewhere() throws IOException {
        return isServing() || web.isOpen() || !queue.jobs().isEmpty() ? Optional.empty() : address.connect();
    }

    private Command forwarding(Command command) {
        return new Command(command.usage(), command.summary(), call -> {
            Optional<MessageChannel> channel = elsewhere();
            if (channel.isEmpty()) {
                command.action().run(call);
                return;
            }
            try (RemoteSession remote = remote(channel.get(), call, call.out())) {
                if (call.stage().input().isPresent()) {
                    throw new InputException("a pipeline cannot reach the workstation from here; `attach` first");
                }
                ReportedFailure.unlessDone(remote.execute(call.forward()));
            }
        });
    }

    private static RemoteSession remote(MessageChannel channel, Call call, PrintStream out) throws IOException {
        ShellEnvironment environment = call.environment();
        return new RemoteSession(
                channel,
                new ShellEnvironment(
                        out, environment.err(), environment.folder(), environment.terminal(), environment.debug()),
                call.monitor());
    }

    /** The page is served where the engine is, but the browser opens here: a workstation may have no display. */
    private void web(Call call) throws IOException, InterruptedException {
        if (call.stage().input().isPresent()) {
            throw call.usage().misuse("it takes no pipeline; save the plan with `> FILE` and name that");
        }
        Optional<MessageChannel> channel = elsewhere();
        try (BrowserOpener opener = new BrowserOpener(call, home, !call.has("--no-browser") && !isServing())) {
            PrintStream out = new PrintStream(opener, true, StandardCharsets.UTF_8);
            if (channel.isEmpty()) {
                web.serve(call, out, isServing());
                return;
            }
            try (RemoteSession remote = remote(channel.get(), call, out)) {
                ReportedFailure.unlessDone(remote.execute(call.forward()));
            }
        }
    }

    private void attach(Call call) throws IOException {
        if (isServing()) {
            throw new InputException("this is the workstation already");
        }
        try (RemoteSession remote = remote(address.connect().orElseThrow(this::notRunning), call, call.out())) {
            Optional<String> line = call.option("-c");
            ReportedFailure.unlessDone(
                    line.isPresent()
                            ? remote.execute(line.get(), "")
                            : shell.interact(remote, "workstation> ", call.monitor()));
        }
    }

    private InputException notRunning() {
        return new InputException("no workstation is running in " + home + "; `inflow serve` starts one");
    }

    private void serve(Call call) throws IOException, InterruptedException {
        ExclusiveLock lock = address.lock();
        stopping = false;
        try (lock) {
            openLog();
            try {
                log.write("started as process " + ProcessHandle.current().pid());
                jobs.recover();
                listen(call);
            } finally {
                queue.stop();
                address.withdraw();
                log.write("stopped");
                log.close();
            }
        }
    }

    private void listen(Call call) throws IOException, InterruptedException {
        Server server = new Server(address.listen(), shell, log);
        try (server) {
            call.note("The workstation is running in " + home + ". `inflow attach` gives its console.");
            List<Plugin> known = List.of();
            for (int tick = 0; !stopping && !call.monitor().cancelled(); tick++) {
                Thread.sleep(POLL_MILLIS);
                known = tick % 10 == 0 ? logPlugins(known) : known;
            }
            // Lets the reply to a shutdown command get out.
            Thread.sleep(POLL_MILLIS);
        }
    }

    private List<Plugin> logPlugins(List<Plugin> known) {
        try {
            List<Plugin> now = registry.plugins();
            known.stream()
                    .filter(plugin -> !now.contains(plugin))
                    .forEach(plugin -> log.write("undeployed " + plugin.file()));
            now.stream()
                    .filter(plugin -> !known.contains(plugin))
                    .forEach(plugin -> log.write("deployed " + plugin.file() + " " + plugin.version() + " "
                            + String.join("; ", plugin.problems())));
            return now;
        } catch (UncheckedIOException e) {
            log.write("cannot read the deploy folder: " + Failures.describe(e));
            return known;
        }
    }

    private void status(Call call) throws IOException {
        if (!isServing()) {
            throw notRunning();
        }
        ResourceUsage.measure()
                .row("jobs", Integer.toString(queue.jobs().size()))
                .print(call.out());
    }

    private void shutdown(Call call) {
        if (!isServing()) {
            throw notRunning();
        }
        stopping = true;
    }

    private void openLog() throws IOException {
        log.open(home.resolve("logs"), Setting.LOG_BYTES.get(settings), Setting.LOG_FILES.get(settings));
    }

    private void listSettings(Call call) {
        TextTable table = new TextTable("setting", "value", "meaning");
        for (Setting setting : Setting.values()) {
            table.row(setting.key(), Integer.toString(setting.get(settings)), setting.summary);
        }
        table.print(call.out());
    }

    private void set(Call call) throws IOException {
        String[] halves = call.operand(0).split("=", 2);
        Setting.named(halves[0]).set(settings, halves.length == 2 ? halves[1] : "");
        if (isServing()) {
            openLog();
        }
        queue.dispatch();
    }

    /** Without a workstation, jobs run in the process that submitted them, which therefore waits. */
    @Override
    public void settle(Monitor monitor, PrintStream err) throws InterruptedException {
        List<Job> owed = queue.jobs().stream().filter(Job::isLive).toList();
        if (owed.isEmpty()) {
            return;
        }
        if (!monitor.cancelled()) {
            err.println("No workstation is running, so this process stays until its jobs end."
                    + " After Ctrl-C, `job resume` or `serve` goes on with them.");
        }
        for (Job job : owed) {
            while (!monitor.cancelled() && !job.await(Monitor.NONE)) {
                Thread.onSpinWait();
            }
        }
        queue.stop();
    }
}
