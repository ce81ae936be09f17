package org.inflow.shell.commands;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.Origin;
import org.inflow.api.model.Study;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.engine.Execution;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.Results;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers each study as a command, with its parameter {@code NAME.x} as the option {@code --x}. */
@Component(service = Commands.class, property = "service.ranking:Integer=-1")
public final class StudyCommands implements Commands {
    private final Registry registry;

    @Activate
    public StudyCommands(@Reference Registry registry) {
        this.registry = registry;
    }

    @Override
    public List<Command> commands() {
        try (Toolset tools = registry.toolset()) {
            return tools.all(Study.class).stream().map(this::command).toList();
        }
    }

    private Command command(Study study) {
        String name = study.name();
        StringBuilder usage = new StringBuilder(name);
        Map<String, Parameter<?>> options = options(study);
        if (study.takesDeck()) {
            usage.append(" DECK");
        } else if (!options.isEmpty()) {
            usage.append(" [")
                    .append(placeholder(options.keySet().iterator().next()))
                    .append(']');
        }
        options.forEach((option, parameter) -> usage.append(" [")
                .append(option)
                .append(parameter.form() == Parameter.Form.FLAG ? "" : " " + placeholder(option))
                .append(']'));
        usage.append(" " + Results.OPTIONS + " [--set KEY=VALUE]... [--threads N]");
        return new Command(usage.toString(), study.description().summary(), call -> run(call, name));
    }

    private void run(Call call, String name) throws IOException {
        try (Toolset tools = registry.toolset();
                Execution execution = new Execution(tools, call.threads(), call.monitor())) {
            Study study = tools.require(Study.class, name, "study", Origin.of(name));
            Decks decks = tools.decks();
            Deck deck = study.takesDeck() ? call.deck(decks) : call.assigned(new Deck(name, Map.of()), decks);
            if (!study.takesDeck()) {
                call.warnOfSet(
                        key -> study.description().parameters().stream()
                                .noneMatch(own -> own.key().equals(key)),
                        name + " takes no deck, and reads only the keys that `help " + name + "` lists");
            }
            // Without a deck, the operand is short for the first option.
            Optional<String> operand = study.takesDeck()
                    ? Optional.empty()
                    : call.operands().stream().findFirst();
            for (Map.Entry<String, Parameter<?>> option : options(study).entrySet()) {
                if (operand.isPresent()) {
                    call.refuse(
                            List.of(option.getKey()), "is given twice, since '" + operand.get() + "' is short for it");
                }
                Optional<String> value = call.has(option.getKey()) ? call.option(option.getKey()) : operand;
                operand = Optional.empty();
                if (value.isPresent()) {
                    call.warnOfSet(option.getValue().key()::equals, option.getKey() + " gives that key");
                    String text = value.get().isEmpty() ? "true" : value.get();
                    if (placeholder(option.getKey()).equals("FILE")) {
                        text = call.path(text).toString();
                    }
                    deck = decks.assign(deck, option.getValue().key() + "=" + text, Origin.of(option.getKey()));
                }
            }
            Plan plan = decks.resolve(deck, tools);
            Optional<Results.Destination> destination = Results.destination(call, tools, study.tables(), List.of());
            Results.deliver(call, execution.study(study, plan), destination);
        }
    }

    private static Map<String, Parameter<?>> options(Study study) {
        Map<String, Parameter<?>> options = new LinkedHashMap<>();
        String prefix = study.name() + ".";
        for (Parameter<?> parameter : study.description().parameters()) {
            if (parameter.key().startsWith(prefix)) {
                options.put("--" + parameter.key().substring(prefix.length()).replace('_', '-'), parameter);
            }
        }
        return options;
    }

    private static String placeholder(String option) {
        String letters = option.replaceAll(".*-|[^a-zA-Z]", "").toUpperCase(Locale.ROOT);
        return letters.isEmpty() ? "VALUE" : letters;
    }
}
