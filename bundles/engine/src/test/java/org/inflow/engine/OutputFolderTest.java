package org.inflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFolderTest {
    private record Writing(
            String name, String file, @Nullable Exception failure) implements Exporter {
        @Override
        public Description description() {
            return Description.of(name, "");
        }

        @Override
        public void export(Result result, Output output) throws IOException {
            Files.writeString(output.file(file), result.deck());
            if (failure instanceof IOException full) {
                throw full;
            } else if (failure != null) {
                throw new IllegalStateException(failure);
            }
        }
    }

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private final List<Path> inputs = new ArrayList<>();

    private void write(String deck, Exporter... exporters) throws IOException {
        writeAs(OutputFolder.RUN, deck, exporters);
    }

    private void writeAs(String kind, String deck, Exporter... exporters) throws IOException {
        Result result = new Result("", deck, List.of(), List.of(), Map.of(), List.of(), List.of(), List.of(), 1);
        new OutputFolder(folder, inputs, kind).write(result, List.of(exporters), List::of, warnings::add);
    }

    private static Exporter file(String name) {
        return new Writing(name, name, null);
    }

    private List<String> files() throws IOException {
        return Disk.list(folder).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> !name.matches("\\.inflow-(files|lock)"))
                .toList();
    }

    @Test
    void anEarlierResultsFilesGoAndTheUsersStay() throws IOException {
        write("first", file("iv"), file("resonances"), file("notes"));
        Files.writeString(folder.resolve("notes"), "edited");
        Files.writeString(folder.resolve("thesis"), "mine");

        write("second", file("iv"));

        assertThat(files()).containsExactly("iv", "notes", "thesis");
        assertThat(folder.resolve("iv")).hasContent("second");
        assertThat(warnings).singleElement().asString().contains("notes");
    }

    private List<String> contents() throws IOException {
        return files().stream()
                .map(name -> name + " " + contentOf(folder.resolve(name).toFile()))
                .toList();
    }

    @Test
    void aResultOfAnotherKindStaysWholeUntilItsOwnKindReplacesIt() throws IOException {
        writeAs("fit", "fitted", file("fit.csv"), file("correlation.csv"), file("report.html"));
        write("first", file("iv.csv"), file("report.html"));
        write("second", file("iv.csv"), file("report.html"));

        assertThat(contents())
                .containsExactly(
                        "correlation.csv fitted",
                        "fit.csv fitted",
                        "iv.csv second",
                        "report.fit-1.html fitted",
                        "report.html second");
        assertThat(warnings).singleElement().asString().contains("(fit)", "fit.csv, report.fit-1.html");

        writeAs("fit", "again", file("fit.csv"), file("report.html"));

        assertThat(contents())
                .containsExactly("fit.csv again", "iv.csv second", "report.html again", "report.run-1.html second");
        assertThat(warnings).hasSize(2).last().asString().contains("(run)", "report.run-1.html");
    }

    @Test
    void inAnyOrderOfCommandsTheFolderHoldsJustTheLatestResultOfEachKind() throws IOException {
        Random random = new Random(29);
        Map<String, List<String>> latest = new TreeMap<>();
        for (int step = 0; step < 40; step++) {
            String kind = List.of("run", "fit", "sweep").get(random.nextInt(3));
            List<Exporter> files = Stream.of("a.csv", "b.csv", "c.csv", "d")
                    .filter(name -> random.nextBoolean())
                    .map(OutputFolderTest::file)
                    .toList();
            writeAs(kind, kind + step, files.toArray(Exporter[]::new));
            latest.put(kind, Collections.nCopies(files.size(), kind + step));

            assertThat(contents().stream().map(line -> line.replaceFirst(".* ", "")))
                    .containsExactlyInAnyOrderElementsOf(
                            latest.values().stream().flatMap(List::stream).toList());
            for (Exporter file : files) {
                assertThat(folder.resolve(file.name())).hasContent(kind + step);
            }
        }
    }

    /** The index is as release 0.1.0 wrote it, without kinds. e3069283 is the CRC-32C check value, of 123456789. */
    @ParameterizedTest
    @CsvSource({
        "iv.csv, run, iv.csv report.html",
        "fit.csv, run, fit.csv iv.csv report.fit-1.html report.html",
        "fit.csv, fit, iv.csv report.html",
        "trials.csv, fit, iv.csv report.html report.optimize-1.html trials.csv",
        "plugins.csv, run, iv.csv plugins.csv report.html report.unknown-1.html"
    })
    void anIndexWithoutKindsLosesOnlyWhatItsFilesShowToBeOfTheKind(String table, String kind, String left)
            throws IOException {
        Files.writeString(folder.resolve(table), "123456789");
        Files.writeString(folder.resolve("report.html"), "123456789");
        Files.writeString(
                folder.resolve(".inflow-files"),
                "format=1\nfile." + table + "=e3069283\nfile.report.html=e3069283\nresult=5d1c7a3e-3fe0000000000000\n");

        writeAs(kind, "new", file("iv.csv"), file("report.html"));

        assertThat(String.join(" ", files())).isEqualTo(left);
    }

    @Test
    void aFileInTheWayIsKeptUnderANewName() throws IOException {
        Files.writeString(folder.resolve("iv.csv"), "measured");
        write("first", file("iv.csv"));
        Files.writeString(folder.resolve("iv.csv"), "edited");
        write("first", file("iv.csv"));
        Files.writeString(folder.resolve("iv.csv"), "edited again");
        write("second", file("iv.csv"));
        write("third", file("iv.csv"));

        assertThat(contents())
                .containsExactly(
                        "iv.csv third", "iv.kept-1.csv measured", "iv.kept-2.csv edited", "iv.kept-3.csv edited again");
        assertThat(warnings).hasSize(3).allMatch(warning -> warning.contains("is kept as iv.kept-"));
    }

    @Test
    void aLinkInTheWayIsKeptAndItsTargetUntouched(@TempDir Path elsewhere) throws IOException {
        write("first", file("iv"));
        Path target = Files.move(folder.resolve("iv"), elsewhere.resolve("moved"));
        Files.createSymbolicLink(folder.resolve("iv"), target);

        write("second", file("iv"));

        assertThat(target).hasContent("first");
        assertThat(folder.resolve("iv.kept-1")).isSymbolicLink();
    }

    @Test
    void anInputStaysThoughInflowWroteItAndIsTheUsersFromThenOn(@TempDir Path elsewhere) throws IOException {
        write("fit", file("fitted.toml"), file("fit"));
        inputs.add(Files.createSymbolicLink(elsewhere.resolve("link"), folder.resolve("fitted.toml")));
        write("run", file("iv"));

        assertThatThrownBy(() -> new OutputFolder(folder, inputs).requireFree(List.of("fitted.toml")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is an input");
        inputs.clear();
        write("again", file("iv"));
        assertThat(files()).containsExactly("fitted.toml", "iv");
    }

    @Test
    void anOutputThatWasNotAnnouncedGivesWayToAnInput() throws IOException {
        inputs.add(Files.writeString(folder.resolve("data.csv"), "measured"));

        write("solved", file("data.csv"));

        assertThat(folder.resolve("data.csv")).hasContent("measured");
        assertThat(folder.resolve("data.new-1.csv")).hasContent("solved");
        assertThat(warnings).singleElement().asString().contains("data.new-1.csv");
    }

    @Test
    void exportsOfOneResultShareAFolder() throws IOException {
        write("same", file("a"));
        write("same", file("b"));

        assertThat(files()).containsExactly("a", "b");
    }

    @Test
    void aBrokenExporterLeavesNothingAndStopsNoOther() throws IOException {
        assertThatThrownBy(() -> write("deck", new Writing("broken", "half", new Exception("bug")), file("iv")))
                .hasMessageContaining("exporter broken");
        assertThatThrownBy(() -> write("deck", new Writing("escaping", "../outside", null)))
                .hasMessageContaining("plain file name");

        assertThat(files()).containsExactly("iv");
    }

    @Test
    void aFullDiskLeavesTheEarlierResult() throws IOException {
        write("first", file("iv"));

        assertThatThrownBy(
                        () -> write("second", file("iv"), new Writing("big", "big", new IOException("No space left"))))
                .hasMessageContaining("No space left");

        assertThat(files()).containsExactly("iv");
        assertThat(folder.resolve("iv")).hasContent("first");
    }
}
