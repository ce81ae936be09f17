package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inflow.engine.Disk;

/** Holds output files to the manual's page on them. */
final class FileManual {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    /** The page explains these once, for every table. */
    private static final List<String> COMMON_COLUMNS = List.of("bias_V", "point");

    private FileManual() {}

    /** The rows of the page that name a file in their first cell, where * stands for anything. */
    static List<String> rowsFor(String file) throws IOException {
        return Files.readAllLines(Product.CHECKOUT.resolve("docs/files.md")).stream()
                .filter(row -> row.startsWith("| `"))
                .filter(row -> CODE.matcher(row.substring(0, row.indexOf('|', 1)))
                        .results()
                        .anyMatch(name ->
                                file.matches(name.group(1).replace(".", "\\.").replace("*", ".*"))))
                .toList();
    }

    /** Checks each file that Inflow wrote anywhere under a folder, and each column unless its row says "…". */
    static void assertDescribesAllIn(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path index : all.filter(path -> path.endsWith(".inflow-files")).toList()) {
                for (String key : Disk.readSettings(index, 1).keySet()) {
                    if (key.startsWith("file.")) {
                        assertDescribes(index.resolveSibling(key.substring("file.".length())));
                    }
                }
            }
        }
    }

    private static void assertDescribes(Path file) throws IOException {
        String name = file.getFileName().toString();
        String rows = String.join("\n", rowsFor(name));
        assertThat(rows).as("the row for %s in docs/files.md", name).isNotEmpty();
        if (name.endsWith(".csv") && !rows.contains("…")) {
            try (Stream<String> lines = Files.lines(file)) {
                assertThat(lines.findFirst().orElseThrow().split(",", -1))
                        .filteredOn(column -> !COMMON_COLUMNS.contains(column) && !rows.contains("`" + column + "`"))
                        .as("columns of %s that docs/files.md lacks", name)
                        .isEmpty();
            }
        }
    }
}
