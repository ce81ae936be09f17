package org.inflow.shell.session;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Spelling;
import org.inflow.shell.Command;
import org.inflow.shell.Commands;

/** The commands on offer at one moment. */
final class CommandTable {
    private final List<Commands> providers;
    private final List<Command> commands;

    CommandTable(List<Commands> providers, List<Command> own) {
        this.providers = providers;
        commands = Stream.concat(own.stream(), providers.stream().flatMap(provider -> provider.commands().stream()))
                .toList();
    }

    /** The first words of all commands. */
    List<String> names() {
        return commands.stream()
                .map(command -> command.usage().name().get(0))
                .distinct()
                .sorted()
                .toList();
    }

    List<Command> all() {
        return commands;
    }

    List<Command> family(String name) {
        return commands.stream()
                .filter(command -> command.usage().name().get(0).equals(name))
                .toList();
    }

    /** The second words that can follow a name. */
    List<String> actions(String name) {
        return family(name).stream()
                .flatMap(command -> command.usage().name().stream().skip(1))
                .toList();
    }

    Optional<Command> find(List<String> words) {
        return family(words.get(0)).stream()
                .filter(command ->
                        Collections.indexOfSubList(words, command.usage().name()) == 0)
                .findFirst();
    }

    Command require(List<String> words) {
        return find(words).orElseThrow(() -> {
            String name = words.get(0);
            if (family(name).isEmpty()) {
                return unknown(name);
            }
            return new InputException(
                    words.size() == 1
                            ? name + ": say what to do: " + String.join(", ", actions(name))
                            : name + ": unknown action '" + words.get(1) + "'. "
                                    + Spelling.advice(words.get(1), actions(name)));
        });
    }

    InputException unknown(String name) {
        String advice = name.endsWith(".toml")
                ? "To solve a deck: run " + name
                : Spelling.nearest(name, names())
                                .map(near -> "Did you mean '" + near + "'? ")
                                .orElse("") + "`help` lists the commands, and `feature list` what is installed.";
        return new InputException("unknown command '" + name + "'. " + advice);
    }

    List<String> suggestions(String placeholder, String typed) throws IOException {
        List<String> all = new ArrayList<>(placeholder.equals("TOPIC") ? names() : List.of());
        for (Commands provider : providers) {
            all.addAll(provider.suggestions(placeholder, typed));
        }
        return all;
    }
}
