package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual: each page's {@code sh} blocks in order in an empty folder, and checks its decks and links. */
class DocsIT {
    /** A block is skipped if the line before it gives a reason in a comment that starts so. */
    private static final Pattern BLOCK =
            Pattern.compile("(<!-- not run[^\n]*\n)?```(sh|toml)\n(.*?)```", Pattern.DOTALL);

    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    @TempDir
    Path folder;

    static List<String> pages() throws IOException {
        try (Stream<Path> files = Files.list(Product.CHECKOUT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            files.map(file -> "docs/" + file.getFileName())
                                    .filter(name -> name.endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    /** These take minutes, so the profile {@code readers} turns them on. */
    @EnabledIfSystemProperty(named = "inflow.readers", matches = "true")
    @ParameterizedTest
    @MethodSource("pages")
    void commandsWork(String page) throws IOException {
        String text = Files.readString(Product.CHECKOUT.resolve(page));
        Product product =
                Product.in(folder).with("PATH", Product.INSTALLATION.resolve("bin") + ":" + System.getenv("PATH"));
        // The pages speak of "rtd.toml" as of a deck that the reader has.
        Files.writeString(folder.resolve("rtd.toml"), Files.readString(Path.of(Product.example("rtd-a"))));
        StringBuilder script = new StringBuilder("set -e\n");
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if (block.group(1) == null) {
                script.append(
                        block.group(2).equals("sh")
                                ? block.group(3)
                                : "cat > deck.toml <<'END'\n" + block.group(3) + "END\ninflow check deck.toml\n");
            }
        }
        product.spawn("sh", "-c", script.toString()).reply().exits(0);
        FileManual.assertDescribesAllIn(folder);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(String page) throws IOException {
        Path file = Product.CHECKOUT.resolve(page);
        for (Matcher link = LINK.matcher(Files.readString(file)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\p{L}\\d _-]", "")
                                        .replace(' ', '-')))
                        .as(page + " links to " + link.group())
                        .contains(link.group(2));
            }
        }
    }

    /** Finds in the sources the files that no page and no example happens to write. */
    @Test
    void everyTableAndFileThatTheCodeNamesIsDescribed() throws IOException {
        Pattern named = Pattern.compile(
                "(?:Table\\.of|new Table|atBias|(?<![.\\w])table|output\\.file)\\(\\s*\"([\\w.-]+)\"[,)]");
        Set<String> files = new TreeSet<>();
        try (Stream<Path> all = Files.walk(Product.CHECKOUT.resolve("bundles"))) {
            // The conformance suites make up tables, which never reach a user.
            for (Path source : all.filter(path -> path.toString().matches(".*/src/main/.*(?<!Conformance)\\.java"))
                    .toList()) {
                named.matcher(Files.readString(source))
                        .results()
                        .forEach(
                                name -> files.add(name.group(1) + (name.group(1).contains(".") ? "" : ".csv")));
            }
        }

        assertThat(files).contains("bound_states.csv", "peaks.csv");
        for (String file : files) {
            assertThat(FileManual.rowsFor(file))
                    .as("the row for %s in docs/files.md", file)
                    .isNotEmpty();
        }
    }
}
