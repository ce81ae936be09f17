package org.inflow.shell.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inflow.api.Catalog;
import org.inflow.api.InputException;
import org.inflow.api.Kind;
import org.inflow.api.Origin;
import org.inflow.api.Service;
import org.inflow.api.Spelling;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Call;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;
import org.inflow.shell.Methods;
import org.inflow.shell.Piped;
import org.inflow.shell.Results;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The stages that build a plan, and the one that writes a result. */
@Component(service = Commands.class)
public final class PipelineCommands implements Commands {
    private final Registry registry;

    @Activate
    public PipelineCommands(@Reference Registry registry) {
        this.registry = registry;
    }

    @Override
    public List<Command> commands() {
        List<Command> commands = new ArrayList<>();
        commands.add(new Command("device DECK", "Pipeline: start a plan from a deck", call -> change(call, List.of())));
        Methods.KEYS.forEach((kind, key) -> commands.add(new Command(
                kind.word() + " " + kind.name(), "Pipeline: set " + key.key(), call -> choose(call, kind, key))));
        commands.add(new Command("bias SERIES...", "Pipeline: set study.bias, as start:stop:step or a list", call -> {
            String list = String.join(", ", call.operands()).replace(",,", ",");
            boolean bare = call.operands().size() > 1 || (list.contains(",") && !list.startsWith("["));
            change(call, List.of(Keys.BIAS.key() + "=" + (bare ? "[" + list + "]" : list)));
        }));
        commands.add(
                new Command("with KEY=VALUE...", "Pipeline: set any deck key", call -> change(call, call.operands())));
        commands.add(new Command("export FORMAT DIR", "Pipeline: write the result in one format", this::export));
        return commands;
    }

    private void choose(Call call, Kind kind, Parameter<String> key) {
        String name = call.operand(0).toLowerCase(Locale.ROOT);
        try (Toolset tools = registry.toolset()) {
            List<String> names = names(tools, kind);
            if (!names.contains(name)) {
                throw new InputException(
                        kind.word() + ": nothing is installed as '" + name + "'. " + Spelling.advice(name, names));
            }
        }
        change(call, List.of(key.key() + "=" + name));
    }

    private void change(Call call, List<String> assignments) {
        try (Toolset tools = registry.toolset()) {
            Decks decks = tools.decks();
            Deck deck = call.deck(decks);
            for (String assignment : assignments) {
                deck = decks.assign(deck, assignment, Origin.of(call.words().get(0)));
            }
            // Midway a plan may be invalid, as when a layer gets its doping before its thickness.
            if (call.stage().last()) {
                decks.resolve(deck, tools);
            }
            call.out().print(decks.print(deck));
            call.stage().output().accept(new Piped.Draft(deck));
        }
    }

    private void export(Call call) throws IOException {
        if (!(call.stage().input().orElse(null) instanceof Piped.Solved solved)) {
            throw call.usage().misuse("there is no result; put `solve |` before it");
        }
        call.setKind(solved.kind());
        Results.print(call, solved.result());
        try (Toolset tools = registry.toolset()) {
            Results.exported(call, tools, call.operand(0), call.operand(1)).write(solved.result(), call);
        }
        call.stage().output().accept(solved);
    }

    @Override
    public List<String> suggestions(String placeholder, String typed) {
        try (Toolset tools = registry.toolset()) {
            return switch (placeholder) {
                case "FORMAT" -> names(tools, Kind.EXPORTER);
                case "SERVICE", "TOPIC" ->
                    tools.services().stream().map(Service::name).toList();
                case "KEY=VALUE", "KEY=SERIES", "KEY=RANGE" -> assignments(tools, typed);
                default ->
                    Methods.KEYS.keySet().stream()
                            .filter(kind -> kind.name().equals(placeholder))
                            .flatMap(kind -> names(tools, kind).stream())
                            .toList();
            };
        }
    }

    private static List<String> assignments(Toolset tools, String typed) {
        List<String> all = new ArrayList<>();
        List<Parameter<?>> keys = new ArrayList<>(Keys.all());
        tools.services().forEach(service -> keys.addAll(service.description().parameters()));
        if (typed.contains("=")) {
            keys.forEach(key -> key.choices().forEach(choice -> all.add(key.key() + "=" + choice)));
            Methods.KEYS.forEach((kind, key) -> names(tools, kind).forEach(name -> all.add(key.key() + "=" + name)));
        } else {
            keys.forEach(key -> all.add(key.key() + "="));
            Matcher layer = Pattern.compile("layer\\.\\d+\\.|defaults\\.").matcher(typed);
            if (layer.lookingAt()) {
                tools.decks().layerKeys(tools).forEach(key -> all.add(layer.group() + key.key() + "="));
            }
        }
        return all;
    }

    private static List<String> names(Catalog catalog, Kind kind) {
        return catalog.all(Service.class).stream()
                .filter(service -> service.kind() == kind)
                .map(Service::name)
                .toList();
    }
}
