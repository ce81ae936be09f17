package org.inflow.shell.session;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.Service;
import org.inflow.api.Spelling;
import org.inflow.api.method.Scheme;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.shell.Command;
import org.inflow.shell.TextTable;

/** The {@code help} command. */
final class Help {
    private static final String INTRODUCTION = """
            inflow                  the console
            inflow COMMAND ARGS...  one command
            inflow -c 'LINE'        console lines, separated by ;
            inflow SCRIPT.gogo      a file of console lines
            Add --debug for stack traces and logs. To start: inflow example list

            A deck can also be spelt as a pipeline:
              device rtd.toml | scheme numerov | bias 0:0.4:0.02 | solve | export csv out
            """;

    private Help() {}

    static void print(List<String> topic, CommandTable table, Registry registry, PrintStream out) {
        if (topic.isEmpty()) {
            out.println(INTRODUCTION);
            TextTable list = new TextTable();
            table.all().stream()
                    .sorted(Comparator.comparing(
                            command -> command.usage().name().get(0)))
                    .forEach(command ->
                            list.row("  " + String.join(" ", command.usage().name()), command.summary()));
            list.print(out);
            out.println(
                    "\n`help NAME` explains a command or a service, `help keys` the deck, `felix:help` Gogo's commands.");
            return;
        }
        String name = topic.get(0);
        List<Command> commands = table.find(topic).map(List::of).orElse(table.family(name));
        commands.forEach(command -> out.println(command.usage().line() + "\n    " + command.summary()));
        try (Toolset tools = registry.toolset()) {
            List<Service> services = tools.services().stream()
                    .filter(service ->
                            service.name().equals(name) || service.kind().word().equals(name))
                    .toList();
            services.forEach(service -> describe(service, out));
            if (name.equals("keys")) {
                printKeys(Keys.all(), out);
                out.println("\n[[layer]] and [defaults]; with --set, layer.N.KEY:");
                printKeys(tools.decks().layerKeys(tools), out);
                printServiceKeys(tools.services(), out);
            } else if (commands.isEmpty() && services.isEmpty()) {
                List<String> topics = Stream.concat(
                                table.names().stream(),
                                tools.services().stream().map(Service::name))
                        .distinct()
                        .toList();
                throw new InputException("help: nothing is named '" + name + "'. " + Spelling.advice(name, topics));
            }
        }
    }

    /** Each key once, under all the services that read it. */
    private static void printServiceKeys(List<Service> services, PrintStream out) {
        Map<String, Parameter<?>> keys = new LinkedHashMap<>();
        Map<String, List<String>> readers = new LinkedHashMap<>();
        for (Service service : services.stream()
                .sorted(Comparator.comparing(Service::kind).thenComparing(Service::name))
                .toList()) {
            for (Parameter<?> key : service.description().parameters()) {
                keys.putIfAbsent(key.key(), key);
                readers.computeIfAbsent(key.key(), first -> new ArrayList<>()).add(service.label());
            }
        }
        Keys.all().forEach(key -> keys.remove(key.key()));
        Map<List<String>, List<Parameter<?>>> groups = keys.values().stream()
                .collect(Collectors.groupingBy(
                        key -> readers.getOrDefault(key.key(), List.of()), LinkedHashMap::new, Collectors.toList()));
        groups.forEach((labels, own) -> {
            out.println("\nFor " + String.join(", ", labels) + ":");
            printKeys(own, out);
        });
    }

    private static void describe(Service service, PrintStream out) {
        Description description = service.description();
        out.println("\n" + service.label() + ": " + description.summary());
        if (service instanceof Scheme scheme) {
            out.println("    order " + scheme.order());
        }
        description
                .needs()
                .forEach(need -> out.println(
                        "    needs a " + need.name().toLowerCase(Locale.ROOT).replace('_', ' ')));
        printKeys(description.parameters(), out);
        if (!service.layerKeys().isEmpty()) {
            out.println("  and in layers:");
            printKeys(List.copyOf(service.layerKeys()), out);
        }
    }

    private static void printKeys(List<Parameter<?>> parameters, PrintStream out) {
        TextTable keys = new TextTable();
        for (Parameter<?> key : parameters) {
            String unit = key.choices().isEmpty() ? key.dimension().unit() : String.join("|", key.choices());
            String fallback = key.fallback()
                    .map(value -> value instanceof Double number ? Numbers.exact(number) : value.toString())
                    .filter(text -> !text.isEmpty())
                    .map(text -> " (default " + text + ")")
                    .orElse("");
            keys.row("    " + key.key(), unit, key.summary() + fallback);
        }
        keys.print(out);
    }
}
