package org.inflow.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inflow.api.InputException;

/**
 * The one rule for a folder that the user can see: a command replaces or removes only files that a command of its own
 * kind wrote, that are unchanged, and that are not its inputs. An input stays where it is. Any other file in the way is
 * kept under a new name. The caller keeps other processes out.
 */
public final class OwnFiles {
    /** Writes files straight into the folder. */
    @FunctionalInterface
    public interface Writing {
        void run() throws IOException;
    }

    private final Path folder;
    private final Collection<Path> inputs;
    private final Consumer<String> warn;

    /** @param warn told of each file that stays or is renamed */
    public OwnFiles(Path folder, Collection<Path> inputs, Consumer<String> warn) {
        this.folder = folder;
        this.inputs = inputs;
        this.warn = warn;
    }

    /** Refuses names that an input or a folder has. */
    public void requireFree(Collection<String> names) throws IOException {
        // A damaged index is better found before the work than after it.
        index();
        for (String name : names) {
            Path file = folder.resolve(name);
            if (isInput(file)) {
                throw new InputException(file + " is an input of this command, and an output needs its name."
                        + " Write to another folder, or rename that file");
            }
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException("cannot write " + file + ": a folder has that name");
            }
        }
    }

    /**
     * Moves finished files in. Those of another result of the kind go first, so a crash leaves files missing, never mixed.
     *
     * @param kind of the command that made the result
     * @param result tells results apart; the files of one may arrive in several calls
     * @param drafts by the name that each is to have
     */
    void publish(String kind, String result, Map<String, Path> drafts) throws IOException {
        FileIndex index = index();
        boolean announce = index.result(kind).isEmpty();
        if (!index.result(kind).equals(Optional.of(result))) {
            clear(kind, drafts.keySet(), index);
        }
        index.setResult(kind, result);
        Map<Path, Path> moves = new TreeMap<>();
        for (Map.Entry<String, Path> draft : drafts.entrySet()) {
            Path file = folder.resolve(draft.getKey());
            if (isInput(file)) {
                // Only an output that its service did not announce gets here, and its solve must not be lost either.
                file = unused(file, "new");
                warn.accept(folder.resolve(draft.getKey()) + " is an input, so that output is " + file.getFileName());
            }
            String name = file.getFileName().toString();
            announce |= makeRoom(name, Optional.of(kind), index);
            index.add(name, draft.getValue(), Optional.of(kind));
            moves.put(draft.getValue(), file);
        }
        index.save();
        for (Map.Entry<Path, Path> move : moves.entrySet()) {
            Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
        Disk.syncFolder(folder);
        if (announce) {
            announceOthers(kind, index);
        }
    }

    /** Names the files that could otherwise pass for this result's. */
    private void announceOthers(String kind, FileIndex index) {
        Map<String, List<String>> others = index.names().stream()
                .filter(name -> Files.exists(folder.resolve(name)))
                .collect(Collectors.groupingBy(
                        name -> index.kind(name).orElse(kind), TreeMap::new, Collectors.toList()));
        others.remove(kind);
        others.forEach((other, names) -> warn.accept(folder + " also holds the result of an earlier command (" + other
                + "), which is kept as " + String.join(", ", names)));
    }

    /** Makes room for some files, has them written, and records them beside those that are there. */
    public void write(Collection<String> names, Writing writing) throws IOException {
        requireFree(names);
        FileIndex index = index();
        for (String name : names) {
            makeRoom(name, Optional.empty(), index);
        }
        writing.run();
        for (String name : names) {
            index.add(name, folder.resolve(name), Optional.empty());
        }
        index.save();
    }

    /** Frees a name, unless an input has it. */
    public void vacate(String name) throws IOException {
        if (!isInput(folder.resolve(name))) {
            makeRoom(name, Optional.empty(), index());
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    /** Removes all of a kind's result that the rule allows. What stays of it is the user's from now on, as inputs are. */
    public void clear(String kind) throws IOException {
        FileIndex index = index();
        clear(kind, Set.of(), index);
        index.save();
    }

    private void clear(String kind, Set<String> needed, FileIndex index) throws IOException {
        for (String name : index.names()) {
            Path file = folder.resolve(name);
            if (!Files.exists(file) || isInput(file)) {
                index.forget(name);
            } else if (index.kind(name).equals(Optional.of(kind))) {
                if (index.isUnchanged(name)) {
                    Files.delete(file);
                } else if (!needed.contains(name)) {
                    warn.accept(file + " belongs to an earlier run; it stays because it was edited");
                }
                index.forget(name);
            }
        }
    }

    /** Tells whether a file of another kind's result was renamed. It remains part of that result. */
    private boolean makeRoom(String name, Optional<String> kind, FileIndex index) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        if (!index.isUnchanged(name)) {
            Path kept = Files.move(file, unused(file, "kept"));
            warn.accept(file + " was in the way, and Inflow has no record of writing it as it is. It is kept as "
                    + kept.getFileName());
            return false;
        }
        Optional<String> owner = index.kind(name);
        if (owner.isEmpty() || owner.equals(kind)) {
            return false;
        }
        Path kept = Files.move(file, unused(file, owner.get().replaceAll("[^\\w-]", "_")));
        index.add(kept.getFileName().toString(), kept, owner);
        return true;
    }

    /** As iv.kept-1.csv, which opens like the original. A jar gets the mark last, or it would still be deployed. */
    private static Path unused(Path file, String mark) {
        String name = file.getFileName().toString();
        int dot = name.lastIndexOf('.') < 1 || name.endsWith(".jar") ? name.length() : name.lastIndexOf('.');
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number ->
                        file.resolveSibling(name.substring(0, dot) + "." + mark + "-" + number + name.substring(dot)))
                .filter(other -> !Files.exists(other, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    /** By identity, so that links and a file system that ignores case cannot hide an input. */
    private boolean isInput(Path file) throws IOException {
        for (Path input : Files.exists(file) ? inputs : List.<Path>of()) {
            if (Files.exists(input) && Files.isSameFile(input, file)) {
                return true;
            }
        }
        return false;
    }

    private FileIndex index() throws IOException {
        return new FileIndex(folder);
    }

    static boolean isPlain(String name) {
        return name.matches("[^./\\\\:][^/\\\\:]*");
    }
}
