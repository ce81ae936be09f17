package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher, batch mode and pipelines. */
class ShellIT {
    private Product inflow;

    @BeforeEach
    void deployTheToyModel(@TempDir Path folder) throws Exception {
        inflow = Product.forShortRuns(folder);
        PluginJar.toy("1.0.0", 1).deploy(inflow);
        inflow.write("toy.toml", "model = \"toy\"\n[study]\nbias = [3, 6]\n");
    }

    @Test
    void aPipelineAndItsPrintedDeckGiveTheSameFiles() throws IOException {
        String plan = "device toy.toml | with 'toy.size=20 Å' | bias 0:0.3:0.1";
        inflow.write("printed.toml", inflow.run("-c", plan).exits(0).out());

        inflow.run("-c", plan + " | solve | export csv piped | export json piped | export csv C:\\runs\\new")
                .exits(0);
        Product.Reply run = inflow.run("run", "printed.toml", "--out", "run").exits(0);

        assertThat(inflow.read("piped/iv.csv"))
                .isEqualTo(inflow.read("run/iv.csv"))
                .contains("0.1,0.2\n");
        assertThat(inflow.read("piped/summary.json"))
                .contains("toy-bundle", "1.0.0")
                .containsPattern("[0-9a-f]{64}");
        assertThat(inflow.folder().resolve("C:\\runs\\new/iv.csv")).exists();
        assertThat(run.out()).contains("bias_V", "peak_current_A_cm2");
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "device absent.toml | solve | export csv out# absent.toml",
                "device toy.toml | scheme numerow | solve# Did you mean 'numerov'",
                "device toy.toml | sollve | grep bias# Did you mean 'solve'",
                "device toy.toml | with toy.sise=2 | solve | grep bias# Did you mean",
                "cat absent.toml | solve# absent.toml",
                "each [1 2] { device absent.toml }# absent.toml",
                "device toy.toml | export csv out# no result"
            })
    void aFailureInAnyStageEndsTheBatch(String line, String cause) throws IOException {
        Product.Reply reply = inflow.run("-c", line + "; echo reached").exits(2);

        assertThat(reply.err()).containsOnlyOnce(cause);
        assertThat(reply.out()).doesNotContain("reached");
        assertThat(inflow.folder().resolve("out")).doesNotExist();
    }

    @Test
    void aFailedSolveStillWritesItsFinishedPoints() throws IOException {
        Product.Reply thrown = inflow.run("-c", "device toy.toml | bias [3, 13, 6] | solve | export csv a")
                .exits(1);
        Product.Reply marked = inflow.run("run", "toy.toml", "--set", "study.bias=[3,7,6]", "--out", "b")
                .exits(1);

        assertThat(thrown.err()).contains("plugin toy-bundle 1.0.0", "unlucky", "1 of 3 points");
        assertThat(inflow.numbers("a/iv.csv", "bias_V")).containsExactly(3);
        assertThat(marked.err()).contains("no convergence at 7 V");
        assertThat(inflow.numbers("b/iv.csv", "bias_V")).containsExactly(3, 7, 6);
    }

    @Test
    void aKeyOfAnUnusedMethodIsNotPassedOverInSilence() throws IOException {
        assertThat(inflow.run("run", "toy.toml", "--out", "out", "--set", "anderson.depth=3", "--set", "toy.size=2")
                        .exits(0)
                        .err())
                .isEqualTo("warning: anderson.depth is ignored: it belongs to poisson anderson\n");
        Product.Reply check = inflow.run("check", Product.example("rtd-b"), "--set", "toy.size=2")
                .exits(0);
        assertThat(check.err()).contains("model toy");
        assertThat(check.out().lines().filter(line -> line.endsWith(" active")).map(line -> line.charAt(0)))
                .containsExactly('3', '4', '5');
    }

    @Test
    void badInputLeavesEarlierOutputAlone() throws IOException {
        inflow.run("run", "toy.toml", "--out", "out").exits(0);
        String before = inflow.read("out/summary.json");

        inflow.run("run", "toy.toml", "--out", "out", "--set", "toy.size=3 eV").exits(2);
        assertThat(inflow.run("run", "toy.toml", "--otu", "out").exits(2).err()).contains("did you mean --out");
        assertThat(inflow.run("run", "toy.toml", "--out", "toy.toml/x").exits(2).err())
                .contains("not a folder");

        assertThat(inflow.read("out/summary.json")).isEqualTo(before);
    }

    @Test
    void scriptsAndStandardInputRunLineByLine() throws IOException {
        String lines =
                "# sizes\neach [2 3] {\n  run toy.toml --set toy.size=$it --out size$it\n}\nnonsense\necho reached\n";
        inflow.write("study.gogo", lines);

        assertThat(inflow.run("study.gogo").exits(2).err()).startsWith("study.gogo:5: unknown command");
        assertThat(inflow.numbers("size3/iv.csv", "current_A_cm2")).containsExactly(9, 21);
        assertThat(inflow.feed(lines).exits(2).out()).contains("bias_V").doesNotContain("reached");
    }

    @Test
    void ctrlCKeepsTheFinishedPoints() throws IOException {
        inflow.write("gate", "");
        try (Product.Running run = inflow.start(
                "run",
                "toy.toml",
                "--out",
                "out",
                "--set",
                "toy.gate=gate",
                "--set",
                "toy.hold=1",
                "--set",
                "toy.log=log")) {
            Product.await(
                    "point 1",
                    () -> Files.exists(inflow.folder().resolve("log"))
                            && inflow.read("log").contains("1"));

            assertThat(run.signal("INT").reply().exits(130).err()).contains("cancelled (1 of 2 points finished)");
        }
        assertThat(inflow.numbers("out/iv.csv", "bias_V")).containsExactly(3);
    }

    @Test
    void processesShareAHome() throws IOException {
        List<Product.Running> runs = List.of(
                inflow.start("run", "toy.toml"), inflow.start("run", "toy.toml"), inflow.start("run", "toy.toml"));
        runs.forEach(run -> run.reply().exits(0));

        assertThat(inflow.run("runs", "list").exits(0).out().lines().filter(line -> line.contains("done")))
                .hasSize(3);
        // A console keeps its scratch folder in the home.
        inflow.feed("exit\n").exits(0);
        assertThat(inflow.home().resolve("cache")).isEmptyDirectory();
    }
}
