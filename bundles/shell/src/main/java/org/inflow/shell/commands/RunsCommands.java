package org.inflow.shell.commands;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.result.Result;
import org.inflow.engine.OutputFolder;
import org.inflow.engine.Places;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.Results;
import org.inflow.shell.TextTable;
import org.inflow.store.RunStore;
import org.inflow.store.StoredRun;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Looks after the stored runs. */
@Component(service = Commands.class)
public final class RunsCommands implements Commands {
    private final Registry registry;
    private final RunStore store;

    @Activate
    public RunsCommands(@Reference Registry registry, @Reference Places places) {
        this.registry = registry;
        this.store = new RunStore(places.home());
    }

    @Override
    public List<Command> commands() {
        return List.of(
                new Command("runs list", "List the stored runs", call -> Results.list(store.list(), call.out())),
                new Command("runs show RUN [--deck]", "Show a stored run's result, or its resolved deck", this::show),
                new Command("runs diff RUN RUN", "Compare the decks, code and numbers of two runs", this::diff),
                new Command("runs export RUN DIR [--export FORMAT]...", "Write a stored run's files", this::export),
                new Command("runs remove RUN...", "Delete stored runs", this::remove));
    }

    @Override
    public List<String> suggestions(String placeholder, String typed) throws IOException {
        return placeholder.equals("RUN")
                ? store.list().stream().map(run -> Integer.toString(run.id())).toList()
                : List.of();
    }

    private void show(Call call) throws IOException {
        StoredRun run = store.find(call.operand(0));
        if (call.has("--deck")) {
            call.out().print(run.inputs().deck());
            return;
        }
        Result result = run.result();
        Results.list(List.of(run), call.out());
        call.out().println();
        Results.print(call, result);
        TextTable services = new TextTable();
        result.provenance()
                .forEach(one ->
                        services.row(one.kind().word(), one.name(), one.bundle(), one.version(), one.checksum()));
        call.out().println();
        services.print(call.out());
        Stream.concat(result.warnings().stream(), result.failures().stream()).forEach(call::warn);
        call.handOn(result);
    }

    private void diff(Call call) throws IOException {
        StoredRun first = store.find(call.operand(0));
        StoredRun second = store.find(call.operand(1));
        try (Toolset tools = registry.toolset()) {
            List<String> inputs = first.inputs().differences(second.inputs(), tools.decks());
            call.out().println(inputs.isEmpty() ? "The decks and the code are the same." : String.join("\n", inputs));
        }
        List<String> numbers = ResultDifferences.between(first.result(), second.result());
        call.out().println(numbers.isEmpty() ? "The results are identical." : "\n" + String.join("\n", numbers));
    }

    private void export(Call call) throws IOException {
        Result result = store.find(call.operand(0)).result();
        try (Toolset tools = registry.toolset()) {
            call.outputFolder(call.operand(1))
                    .write(result, OutputFolder.formats(tools, call.options("--export")), tools, call::warn);
        }
        result.failures().forEach(call::warn);
    }

    private void remove(Call call) throws IOException {
        for (StoredRun run :
                call.operands().stream().map(store::find).distinct().toList()) {
            store.remove(run);
            call.out().println("Removed run " + run.id());
        }
    }
}
