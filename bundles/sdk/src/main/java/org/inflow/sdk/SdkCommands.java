package org.inflow.sdk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.model.Conformance;
import org.inflow.engine.Disk;
import org.inflow.engine.Execution;
import org.inflow.engine.Failures;
import org.inflow.engine.Places;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.TextTable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Starts a plugin, and checks any service. */
@Component(service = Commands.class)
public final class SdkCommands implements Commands {
    private final Registry registry;
    private final Path sdk;

    @Activate
    public SdkCommands(@Reference Registry registry, @Reference Places places) {
        this.registry = registry;
        this.sdk = places.installation().resolve("sdk");
    }

    @Override
    public List<Command> commands() {
        return List.of(
                new Command(
                        "plugin new KIND NAME DIR",
                        "Write a Maven project with a working plugin and its test",
                        this::create),
                new Command(
                        "plugin verify SERVICE [--threads N]",
                        "Check a service against analytic problems and its own claims",
                        this::verify));
    }

    @Override
    public List<String> suggestions(String placeholder, String typed) {
        return placeholder.equals("KIND") ? Project.KINDS : List.of();
    }

    private void create(Call call) throws IOException {
        Project project = new Project(call.operand(0), call.operand(1));
        try (Toolset tools = registry.toolset()) {
            for (Service service : tools.services()) {
                if (service.label().equals(project.kind() + " " + project.name()) && !tools.isPlugin(service)) {
                    throw new InputException("plugin new: " + service.label() + " is built in; choose another name");
                }
            }
        }
        Path folder = call.path(call.operand(2));
        Map<String, String> files = project.files(
                sdk, FrameworkUtil.getBundle(Service.class).getVersion().toString());
        if (Files.isRegularFile(folder)
                || files.keySet().stream().anyMatch(file -> Files.exists(folder.resolve(file)))) {
            throw new InputException(
                    "plugin new: " + call.operand(2) + " has files that would be overwritten; name another folder");
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).resolveSibling(""));
            Disk.write(folder.resolve(file.getKey()), file.getValue());
        }
        call.out()
                .printf(
                        "Wrote a project in %s. Edit %s, then in that folder:%n"
                                + "  mvn package%n  inflow plugin install target/%3$s-1.0.0.jar%n  inflow plugin verify %3$s%n",
                        call.operand(2), project.sourceFile(), project.name());
    }

    private void verify(Call call) {
        String name = call.operand(0);
        try (Toolset tools = registry.toolset();
                Execution execution = new Execution(tools, call.threads(), call.monitor())) {
            tools.require(Service.class, name, "service", Origin.of("plugin verify"));
            List<String> failed = new ArrayList<>();
            // Services of different kinds can share a name.
            for (Service service : tools.all(Service.class)) {
                if (service.name().equals(name) && !passes(service, execution, call)) {
                    failed.add(service.label());
                }
            }
            if (!failed.isEmpty()) {
                throw new SolveException(String.join(" and ", failed) + " failed verification");
            }
        }
    }

    private static boolean passes(Service service, Execution execution, Call call) {
        List<Conformance.Finding> findings = new ArrayList<>();
        for (Conformance suite : execution.catalog().all(Conformance.class)) {
            try {
                findings.addAll(suite.verify(service, execution));
            } catch (CancellationException e) {
                throw e;
            } catch (Exception | Error e) {
                findings.add(new Conformance.Finding(
                        "the " + suite.name() + " suite", false, "stopped by " + Failures.describe(e)));
            }
        }
        if (findings.isEmpty()) {
            call.note(service.label() + ": nothing was checked, because no conformance suite applies to it");
            return true;
        }
        TextTable table = new TextTable();
        findings.forEach(finding -> table.row(finding.passed() ? "ok" : "FAIL", finding.check(), finding.detail()));
        table.print(call.out());
        long passed = findings.stream().filter(Conformance.Finding::passed).count();
        call.out().println(service.label() + ": " + passed + " of " + findings.size() + " checks passed");
        return passed == findings.size();
    }
}
