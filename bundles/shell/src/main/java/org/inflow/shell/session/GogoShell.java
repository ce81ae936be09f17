package org.inflow.shell.session;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.felix.service.command.CommandProcessor;
import org.inflow.engine.Monitor;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.ConsoleSession;
import org.inflow.shell.LineEditor;
import org.inflow.shell.ProgressBar;
import org.inflow.shell.Shell;
import org.inflow.shell.ShellEnvironment;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Opens Gogo sessions that offer the commands of every installed bundle. */
@Component(service = {Shell.class, GogoShell.class})
public final class GogoShell implements Shell {
    private final BundleContext context;
    private final Registry registry;
    private final CommandProcessor processor;

    @Activate
    public GogoShell(BundleContext context, @Reference Registry registry, @Reference CommandProcessor processor) {
        this.context = context;
        this.registry = registry;
        this.processor = processor;
    }

    @Override
    public ConsoleSession open(ShellEnvironment environment) {
        return new LocalSession(environment, registry, processor, this::providers);
    }

    @Override
    public void call(List<String> words, ShellEnvironment environment, Call.Stage stage, Monitor monitor)
            throws IOException, InterruptedException {
        Command command = new CommandTable(providers(), List.of()).require(words);
        command.run(new Call(command.usage(), words, environment, stage, new ProgressBar(environment, monitor)));
    }

    @Override
    public int interact(ConsoleSession console, String prompt, Monitor monitor) throws IOException {
        registry.startEverything();
        // Editing moves the cursor, which a dumb terminal cannot do.
        boolean editing = PlainConsole.isInteractive()
                && !System.getenv().getOrDefault("TERM", "").startsWith("dumb");
        List<LineEditor> editors = editing ? lookUp(LineEditor.class) : List.of();
        if (editors.isEmpty()) {
            return PlainConsole.interact(console, prompt, monitor);
        }
        editors.get(0).interact(console, prompt, monitor);
        return ConsoleSession.DONE;
    }

    List<Commands> providers() {
        return lookUp(Commands.class);
    }

    /** Looked up at each use, since providers come and go with features and some of them use the shell. */
    private <T> List<T> lookUp(Class<T> type) {
        try {
            return context.getServiceReferences(type, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .map(context::getService)
                    .filter(Objects::nonNull)
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("no filter was given", e);
        }
    }
}
