package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Opens what Inflow writes with other programs: Chromium and h5dump. The profile {@code readers} turns it on. */
@EnabledIfSystemProperty(named = "inflow.readers", matches = "true")
class ReadersIT {
    private static final String TITLE = "</script><script>document.body.dataset.ran=1</script> Å & ψ";

    @TempDir
    Path folder;

    private static String figure(String name) {
        return "document.querySelector('figure[data-name=" + name + "]')";
    }

    private static String option(String name) {
        return "echarts.getInstanceByDom(" + figure(name) + ".querySelector('.canvas')).getOption()";
    }

    /** The place in the window at which a figure draws a point. */
    private static double[] place(Browser browser, String name, double x, double y) {
        String canvas = figure(name) + ".querySelector('.canvas')";
        return Stream.of(browser.evaluate("echarts.getInstanceByDom(" + canvas + ").convertToPixel('grid', [" + x + ","
                                + y + "]).map((p, i) => p + " + canvas
                                + ".getBoundingClientRect()[i ? 'top' : 'left'])")
                        .split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void theReportWorksByMouseAndKeyboard() throws IOException {
        Product product = Product.in(folder);
        product.run(
                        "run",
                        Product.example("rtd-b"),
                        "--set",
                        "title=" + TITLE,
                        "--set",
                        "study.bias=0:0.4:0.02",
                        "--out",
                        "o")
                .exits(0);
        Path report = folder.resolve("o/report.html");
        assertThat(Files.size(report)).isLessThan(5_000_000);
        try (Browser browser = new Browser(product)) {
            browser.open(report);
            assertThat(browser.evaluate("document.querySelector('h1').textContent"))
                    .isEqualTo(TITLE);
            assertThat(browser.evaluate("document.body.dataset.ran")).isEqualTo("undefined");
            assertThat(browser.evaluate("[...document.querySelectorAll('figure')].map(f => f.dataset.name)"))
                    .isEqualTo("iv,bands,density,transmission,ldos,convergence,charges,conductance,capacitance");

            double[] point = place(browser, "iv", 0.1, product.numbers("o/iv.csv", "current_A_cm2")[5]);
            browser.mouse("mouseMoved", point[0], point[1], 0);
            assertThat(browser.evaluate(figure("iv") + ".querySelector('.readout').textContent"))
                    .contains("Bias (V) = 0.1,");
            browser.mouse("mousePressed", point[0], point[1], 1);
            browser.mouse("mouseReleased", point[0], point[1], 1);
            assertThat(browser.evaluate("chosen.textContent")).isEqualTo("0.1 V");
            assertThat(lastPlottedPotential(browser)).isEqualTo(lastPotential(product, 0.1));

            browser.evaluate("slider.focus()");
            browser.press("ArrowRight", 39);
            assertThat(browser.evaluate("chosen.textContent")).isEqualTo("0.12 V");
            assertThat(lastPlottedPotential(browser)).isEqualTo(lastPotential(product, 0.12));

            double[] from = place(browser, "bands", 55, 0.2);
            double[] to = place(browser, "bands", 80, -0.1);
            browser.mouse("mousePressed", from[0], from[1], 1);
            browser.mouse("mouseReleased", to[0], to[1], 1);
            assertThat(Double.parseDouble(browser.evaluate(option("bands") + ".xAxis[0].min")))
                    .isCloseTo(55, within(1.0));
            browser.press("0", 48);
            assertThat(browser.evaluate(option("bands") + ".xAxis[0].min")).isEqualTo("0");

            browser.evaluate(figure("ldos") + ".querySelector('.plot').focus()");
            browser.press("ArrowUp", 38);
            browser.press("+", 187);
            assertThat(browser.evaluate(figure("ldos") + ".querySelector('.readout').textContent"))
                    .contains("LDOS");

            assertThat(browser.evaluate("roundLogTicks([0.2, 1.8])")).isEqualTo("2,5,10,20,50");
            assertThat(browser.evaluate("roundLogTicks([2.1, 2.5])")).isEqualTo("150,200,250,300");

            assertThat(browser.complaints()).isEmpty();
            assertThat(browser.requests()).containsExactly(report.toUri().toString());
        }
    }

    private static double lastPlottedPotential(Browser browser) {
        return Double.parseDouble(browser.evaluate(option("bands") + ".series[0].data.at(-1)[1]"));
    }

    private static double lastPotential(Product product, double bias) {
        double[] biases = product.numbers("o/profile.csv", "bias_V");
        return product.numbers("o/profile.csv", "potential_eV")[
                IntStream.range(0, biases.length)
                        .filter(row -> biases[row] == bias)
                        .max()
                        .orElseThrow()];
    }

    @Test
    void otherResultsHaveReportsToo() throws IOException {
        Product product = Product.in(folder);
        product.run("run", Product.example("wigner-periodic"), "--out", "periodic")
                .exits(0);
        product.run(
                        "sweep",
                        Product.example("rtd-a"),
                        "--vary",
                        "layer.4.thickness=4.5:5.5:0.5",
                        "--vary",
                        "temperature=200:300:100",
                        "--out",
                        "sweep")
                .exits(0);
        try (Browser browser = new Browser(product)) {
            for (List<String> expected :
                    List.of(List.of("periodic", "wigner"), List.of("sweep", "sweep-peak_to_valley"))) {
                browser.open(folder.resolve(expected.get(0)).resolve("report.html"));
                assertThat(browser.evaluate(option(expected.get(1)) + ".graphic[0].elements[0].type"))
                        .isEqualTo("image");
                assertThat(browser.complaints()).isEmpty();
            }
        }
    }

    @Test
    void h5dumpReadsTheNumbersOfTheCsvFiles() throws IOException {
        Product product = Product.in(folder);
        product.run("run", Product.example("wigner-periodic"), "--out", "p", "--export", "hdf5")
                .exits(0);
        assertThat(dump(product, "p", "-d", "/tables/profile/density"))
                .containsExactly(product.numbers("p/profile.csv", "density"));
        double[] field = dump(product, "p", "-d", "/fields/wigner/0/values");
        assertThat(field[41 * 201 + 7])
                .isEqualTo(product.numbers("p/distribution.csv", "f")[7 * 81 + 41])
                .isNotZero();

        product.run(
                        "run",
                        Product.example("rtd-a"),
                        "--set",
                        "study.bias=0:0.3:0.001",
                        "--set",
                        "study.ldos=true",
                        "--set",
                        "study.wavefunctions=[0.1]",
                        "--out",
                        "s",
                        "--export",
                        "hdf5")
                .exits(0);
        assertThat(dump(product, "s", "-d", "/tables/wavefunction/im"))
                .containsExactly(product.numbers("s/wavefunction.csv", "im"));
        assertThat(product.spawn("h5dump", "-A", "s/result.h5").reply().exits(0).out())
                .contains("\"A/cm^2\"", "[[layer]]", "GROUP \"300\"");
    }

    private static double[] dump(Product product, String output, String... what) throws IOException {
        Stream<String> command = Stream.of(
                        Stream.of("h5dump", "-y", "-m", "%.17g", "-o", "dump.txt"),
                        Stream.of(what),
                        Stream.of(output + "/result.h5"))
                .flatMap(part -> part);
        product.spawn(command.toArray(String[]::new)).reply().exits(0);
        return Stream.of(product.read("dump.txt").strip().split("[,\\s]+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
