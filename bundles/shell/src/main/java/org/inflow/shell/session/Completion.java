package org.inflow.shell.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inflow.engine.Disk;
import org.inflow.shell.Command;
import org.inflow.shell.Usage;

/** Completes commands, options, service names, deck keys and files. */
final class Completion {
    private static final Set<String> PATHS = Set.of("DECK", "DIR", "JAR", "FILE");

    private Completion() {}

    static List<String> of(List<String> words, CommandTable table, Collection<String> gogoCommands, Path folder) {
        String typed = words.get(words.size() - 1);
        try {
            return candidates(words.subList(0, words.size() - 1), typed, table, gogoCommands, folder).stream()
                    .filter(candidate -> candidate.startsWith(typed))
                    .distinct()
                    .sorted()
                    .toList();
        } catch (IOException | InvalidPathException e) {
            return List.of();
        }
    }

    private static Collection<String> candidates(
            List<String> before, String typed, CommandTable table, Collection<String> gogoCommands, Path folder)
            throws IOException {
        if (before.isEmpty()) {
            // Gogo's own commands would bury Inflow's in the first listing.
            return Stream.concat(table.names().stream(), typed.isEmpty() ? Stream.empty() : gogoCommands.stream())
                    .toList();
        }
        Usage usage = table.find(before).map(Command::usage).orElse(null);
        if (usage == null) {
            return table.family(before.get(0)).isEmpty() ? files(typed, folder) : table.actions(before.get(0));
        }
        String placeholder = usage.next(before.subList(usage.name().size(), before.size()));
        if (typed.startsWith("-") || placeholder.isEmpty()) {
            return usage.options().keySet();
        }
        return PATHS.contains(placeholder) ? files(typed, folder) : table.suggestions(placeholder, typed);
    }

    private static List<String> files(String typed, Path folder) throws IOException {
        String parent = typed.substring(0, typed.lastIndexOf('/') + 1);
        Path listed = parent.startsWith("~/")
                ? Path.of(System.getProperty("user.home"), parent.substring(2))
                : folder.resolve(parent);
        return Disk.list(listed).stream()
                .filter(file -> typed.startsWith(".", parent.length())
                        || !file.getFileName().toString().startsWith("."))
                .map(file -> parent + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
                .toList();
    }
}
