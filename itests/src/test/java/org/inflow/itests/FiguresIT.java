package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Figures, overlays and the papers, through the launcher. */
class FiguresIT {
    @TempDir
    Path folder;

    @Test
    void runsAndAMeasurementAreOverlaid() throws IOException {
        Product product = Product.in(folder);
        product.run("run", Product.example("rtd-a"), "--out", "warm", "--export", "svg")
                .exits(0);
        product.run("run", Product.example("rtd-a"), "--set", "temperature=200", "--out", "cold")
                .exits(0);
        assertThat(folder.resolve("warm").toFile().list())
                .contains("report.html", "iv.svg", "bands-0.18V.svg", "ldos-0.18V.svg");
        product.write("probe.csv", "V (V),I (mA)\n0.1,2.5\n0.2,5\n");
        assertThat(product.run("overlay", "warm", "--measured", "probe.csv")
                        .exits(2)
                        .err())
                .contains("probe.csv:1", "--area");

        product.run(
                        "overlay",
                        "warm",
                        "cold",
                        "--measured",
                        "probe.csv",
                        "--area",
                        "25 um^2",
                        "--out",
                        "all",
                        "--export",
                        "svg")
                .exits(0);
        double[] currents = product.numbers("all/overlay.csv", "current_A_cm2");
        assertThat(currents).startsWith(product.numbers("warm/iv.csv", "current_A_cm2"));
        assertThat(currents[currents.length - 1]).isCloseTo(2e4, within(1e-6));
        assertThat(product.read("all/overlay.svg")).contains(">warm<", ">cold<", ">probe<");
    }

    @Test
    void plotDrawsAPipedResultOrAFolder() throws IOException {
        Product product = Product.in(folder);
        String solve = "device '" + Product.example("rtd-a") + "' | solve | ";
        assertThat(product.run("-c", solve + "export csv o | plot --figure bands --bias 0.1 --ascii")
                        .exits(0)
                        .out())
                .contains("Band diagram at 0.1 V", "Energy (eV)", "****");
        assertThat(product.run("plot", "o").exits(0).out())
                .contains("Current density (A/cm²)")
                .containsPattern("[⠁-⣿]");
        assertThat(product.run("-c", solve + "plot --figure band").exits(2).err())
                .contains("Did you mean 'bands'");
    }

    @Test
    void everyClaimOfThePapersHolds() throws IOException {
        Product product = Product.in(folder);
        product.run("reproduce", "--out", "papers").exits(0);
        assertThat(product.column("papers/claims.csv", "verdict"))
                .contains("holds")
                .doesNotContain("FAILS");
        for (int figure : new int[] {1, 3, 4, 5, 7, 8, 9, 10, 11, 12}) {
            assertThat(product.read("papers/report.html")).contains("TBC Fig. " + figure + ":");
        }
        assertThat(product.read("papers/report.html")).contains("Wigner Fig. 1:", "Wigner Fig. 2:");
    }

    @Test
    void theFinestWignerMeshOfThePaperFitsASmallHeapAndALargerOneIsRefused() throws IOException {
        Product product = Product.in(folder).with("JAVA_TOOL_OPTIONS", "-Xmx128m");
        String deck = Product.example("wigner-periodic");
        assertThat(product.run(
                                "run",
                                deck,
                                "--set",
                                "solver.scheme=upwind1",
                                "--set",
                                "solver.cells=25600",
                                "--out",
                                "o")
                        .exits(0)
                        .out())
                .contains("0.0287801");
        assertThat(product.run("run", deck, "--set", "solver.cells=1000000")
                        .exits(2)
                        .err())
                .contains("solver.cells", "0.71 GB");
    }
}
