package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import aQute.bnd.version.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the API's package versions to semantic versioning, by bnd's comparison with the last release. The release is
 * recorded as text, so that no repository is needed; {@code -Dinflow.release} records the present API instead.
 */
class ApiBaselineIT {
    static final Path RECORD = Product.CHECKOUT.resolve("itests/src/test/resources/released-api.txt");
    private static final String HEADER = "format 1";

    private final DiffPluginImpl differ = new DiffPluginImpl();

    @Test
    void everyChangeSinceTheReleaseHasRaisedItsPackageVersion() throws Exception {
        if (Boolean.getBoolean("inflow.release")) {
            List<String> lines = new ArrayList<>(List.of(HEADER));
            print(current().serialize(), "", lines);
            Files.write(RECORD, lines);
        }

        assertThat(breaches(parse(Files.readAllLines(RECORD)), current())).isEmpty();
    }

    @Test
    void aRemovedMethodIsABreach() throws Exception {
        List<String> lines = new ArrayList<>(List.of(HEADER));
        print(current().serialize(), "", lines);
        lines.replaceAll(line -> line.replace("description()", "describe()"));

        assertThat(breaches(parse(lines), current()))
                .anyMatch(breach -> breach.startsWith("org.inflow.api needs version 2"));
    }

    private Tree current() throws Exception {
        try (Jar jar =
                new Jar(Product.INSTALLATION.resolve("sdk/inflow-api.jar").toFile())) {
            return differ.tree(jar).get("<api>");
        }
    }

    private static List<String> breaches(Tree released, Tree current) {
        List<String> breaches = new ArrayList<>();
        for (Diff change : current.diff(released).getChildren()) {
            Delta delta = change.getDelta((Diff part) -> part.getType() == Type.VERSION);
            if (delta == Delta.REMOVED) {
                breaches.add(change.getName() + " was removed");
            } else if (delta == Delta.MAJOR || delta == Delta.MINOR) {
                Version needed = delta == Delta.MAJOR
                        ? version(change.getOlder()).bumpMajor()
                        : version(change.getOlder()).bumpMinor();
                if (version(change.getNewer()).compareTo(needed) < 0) {
                    breaches.add(change.getName() + " needs version " + needed + " for "
                            + changed(change).toList());
                }
            }
        }
        return breaches;
    }

    private static Stream<String> changed(Diff diff) {
        return diff.getDelta() == Delta.ADDED || diff.getDelta() == Delta.REMOVED
                ? Stream.of(diff.getDelta() + " " + diff.getName())
                : diff.getChildren().stream().flatMap(ApiBaselineIT::changed);
    }

    private static Version version(Tree javaPackage) {
        return Arrays.stream(javaPackage.getChildren())
                .filter(child -> child.getType() == Type.VERSION)
                .map(child -> Version.parseVersion(child.getName()))
                .findFirst()
                .orElseThrow();
    }

    /** One element a line: its kind, what adding and removing it means, and its name. */
    private static void print(Tree.Data element, String indent, List<String> lines) {
        lines.add(indent + element.type + " " + element.add + " " + element.rem + " " + element.name);
        for (Tree.Data child : Objects.requireNonNullElse(element.children, new Tree.Data[0])) {
            print(child, indent + " ", lines);
        }
    }

    private Tree parse(List<String> lines) throws Exception {
        Deque<String> rest = new ArrayDeque<>(lines);
        assertThat(rest.remove()).isEqualTo(HEADER);
        return differ.deserialize(parse(rest, ""));
    }

    private static Tree.Data parse(Deque<String> lines, String indent) {
        String[] words = lines.remove().substring(indent.length()).split(" ", 4);
        Tree.Data element = new Tree.Data();
        element.type = Type.valueOf(words[0]);
        element.add = Delta.valueOf(words[1]);
        element.rem = Delta.valueOf(words[2]);
        element.name = words[3];
        List<Tree.Data> children = new ArrayList<>();
        while (!lines.isEmpty() && lines.peek().startsWith(indent + " ")) {
            children.add(parse(lines, indent + " "));
        }
        element.children = children.toArray(Tree.Data[]::new);
        return element;
    }
}
