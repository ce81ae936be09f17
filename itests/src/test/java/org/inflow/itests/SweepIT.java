package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Design sweeps on this machine. */
class SweepIT {
    private Product inflow;

    @BeforeEach
    void deployTheToyModel(@TempDir Path folder) throws Exception {
        inflow = Product.forShortRuns(folder);
        PluginJar.toy("1.0.0", 1).deploy(inflow);
        inflow.write("toy.toml", "model = 'toy'\nstudy.bias = [3]\n");
    }

    @Test
    void aFailingDeviceStopsNoOther() throws IOException {
        Product.Reply reply =
                inflow.run("sweep", "toy.toml", "--vary", "toy.size=0,20 Å,13", "--vary", "title=a,=b", "--out", "out");

        assertThat(reply.exits(1).err()).contains("4 of 6 devices");
        assertThat(inflow.numbers("out/sweep.csv", "toy.size")).containsExactly(0, 0, 2, 2, 13, 13);
        assertThat(inflow.column("out/sweep.csv", "title")).startsWith("a", "'=b");
        assertThat(inflow.column("out/sweep.csv", "status"))
                .containsExactly("invalid", "invalid", "ok", "ok", "failed", "failed");
        assertThat(inflow.column("out/sweep.csv", "peak_current_A_cm2")).containsExactly("", "", "6.0", "6.0", "", "");
        assertThat(inflow.numbers("out/devices/3/iv.csv", "current_A_cm2")).containsExactly(6);
    }

    @Test
    void aFormatWithNothingToDrawIsOnlyAWarning() throws IOException {
        assertThat(inflow.run("sweep", "toy.toml", "--vary", "title=a,b", "--export", "svg", "--out", "out")
                        .exits(0)
                        .err())
                .contains("warning: no svg file");
        assertThat(inflow.column("out/sweep.csv", "status")).containsExactly("ok", "ok");
    }

    @Test
    void aKilledSweepResumesToTheSameTable() throws IOException {
        String sweep = "sweep toy.toml --set toy.millis=30 --set toy.log=log --vary toy.size=20:59:1 --out ";
        try (Product.Running killed = inflow.start("-c", sweep + "out --threads 1")) {
            Product.await("some devices", () -> Files.exists(inflow.folder().resolve("out/devices/10/row.properties")));
            killed.signal("KILL").reply();
        }
        assertThat(inflow.run("-c", sweep + "out").exits(2).err()).contains("--resume");
        assertThat(inflow.run("-c", sweep + "out --resume --set temperature=77")
                        .exits(2)
                        .err())
                .contains("temperature: ");

        inflow.run("-c", sweep + "out --resume").exits(0);
        assertThat(inflow.read("log").lines().count()).isBetween(40L, 41L);
        inflow.run("-c", sweep + "whole --threads 3").exits(0);
        assertThat(inflow.read("out/sweep.csv")).isEqualTo(inflow.read("whole/sweep.csv"));
    }

    @Test
    void aSpreadsEndIsThatOfAPlainRunAndATaskCanFinishIt() throws IOException {
        String diode = "'" + Product.example("rtd-a") + "' ";
        String spread = "spread " + diode + "--vary doping=none --vary layer.4.thickness=4.5:5.5 --out out";
        Product.Reply reply = inflow.run(
                        "-c",
                        spread + "; run " + diode
                                + "--set layer.4.thickness=5.5 --set solver.ramp=[50,85.5] --out wide")
                .exits(0);

        assertThat(reply.out()).contains("main_cause", "layer.4.thickness");
        assertThat(reply.out()).contains("error_estimate is numerical only");
        assertThat(inflow.numbers("wide/iv.csv", "current_A_cm2"))
                .contains(inflow.numbers("out/spread.csv", "high_peak_current_A_cm2")[0]);
        assertThat(inflow.read("out/report.html")).contains("with the spread", "its causes");
        FileManual.assertDescribesAllIn(inflow.folder().resolve("out"));

        String table = inflow.read("out/spread.csv");
        Files.delete(inflow.folder().resolve("out/spread.csv"));
        Files.delete(inflow.folder().resolve("out/devices/3/row.properties"));
        inflow.run("-c", "sweep task out 3-3").exits(0);
        assertThat(inflow.read("out/spread.csv")).isEqualTo(table);
        assertThat(inflow.run("-c", spread + " --resume; " + spread + " --resume --vary temperature=5%")
                        .exits(2)
                        .err())
                .contains("temperature=5%");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "--vary toy.sise=1:2:1# toy.size",
                "--vary toy.size=1eV:2eV:1eV# length",
                "--vary toy.size=1:2000:1 --vary temperature=1:2000:1# limit",
                "--vary toy.size=1,2 --on slurn# slurm",
                "--vary toy.size=1,2 --partition short# --on slurm"
            })
    void aMistakeIsRefusedBeforeAnythingIsWritten(String options, String advice) throws IOException {
        assertThat(inflow.run("-c", "sweep toy.toml --out out " + options)
                        .exits(2)
                        .err())
                .contains(advice);
        assertThat(inflow.folder().resolve("out")).doesNotExist();
    }
}
