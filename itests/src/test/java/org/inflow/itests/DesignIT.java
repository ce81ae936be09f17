package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that vary keys, on a self-consistent diode. */
class DesignIT {
    private static final String BARRIERS = "layer.3.thickness,layer.5.thickness";

    @Test
    void aFitRecoversTheDiodeThatMadeItsDataAndASearchKeepsToItsRequirement(@TempDir Path folder) throws IOException {
        Product product = Product.in(folder);
        product.write(
                "peak.csv",
                IntStream.range(0, 30)
                        .mapToObj(i -> 20 * i + "," + (i / (1 + Math.pow(i / 10.0, 8)) + Math.expm1(i / 12.0)) + "\n")
                        .collect(Collectors.joining("", "V (mV),I (mA)\n", "")));
        String diode = "'" + Product.example("rtd-b") + "' --set 'area=4 um^2' --set study.bias=0:0.36:0.03 ";
        product.run(
                        "-c",
                        "sweep " + diode + "--set series_resistance=40 --set layer.4.thickness=5.3 --vary '" + BARRIERS
                                + "=4.7' --out wafer;"
                                + "fit " + diode
                                + "--measured wafer/devices/1/iv.csv --voltage terminal_V --current current_A --vary '"
                                + BARRIERS
                                + "=4:6' --vary layer.4.thickness=4:6 --vary series_resistance=0:100 --out fit;"
                                + "optimize " + diode + "--vary layer.4.thickness=4.5:6 --minimize located_peak_bias_V"
                                + " --require 'located_peak_bias_V>0.24' --budget 7 --out best;"
                                + "fit --compact --measured peak.csv --out compact;"
                                + "check fit/fitted.toml; check best/best.toml")
                .exits(0);

        assertThat(product.read("fit/fit.csv")).startsWith("key,value,standard_error");
        String[] rows = product.read("fit/fit.csv")
                .replace("\"" + BARRIERS + "\"", "barriers")
                .split("\\R", -1);
        assertThat(Double.parseDouble(rows[1].split(",", -1)[1])).isCloseTo(4.7, within(0.005));
        assertThat(Double.parseDouble(rows[2].split(",", -1)[1])).isCloseTo(5.3, within(0.005));
        assertThat(Double.parseDouble(rows[3].split(",", -1)[1])).isCloseTo(40, within(2.0));
        assertThat(product.read("fit/report.html")).contains("Measurement, start and fit", "Residuals");

        assertThat(product.read("fit/fitted.toml")).contains("[anderson]", "depth = 12");
        assertThat(product.read("best/best.toml")).contains("[anderson]", "depth = 12");

        int best = (int) Double.parseDouble(
                product.read("best/summary.json").replaceFirst("(?s).*\"best_trial\" ?: ?([\\d.]+).*", "$1"));
        assertThat(product.numbers("best/trials.csv", "located_peak_bias_V")[best - 1])
                .isBetween(0.24, 0.245);
        assertThat(product.numbers("best/monolayer.csv", "thicker_percent")[0]).isNegative();
        assertThat(product.read("compact/rtd.lib")).contains(".subckt rtd anode cathode", ".param n1_f=");
        FileManual.assertDescribesAllIn(folder);
    }

    /** The readings are this diode's own, with 0.8 eV and 50 Ω. They span 5.5 decades, and end above the barrier. */
    @Test
    void aSchottkyDiodeIsFittedToOneOfTwoCurves(@TempDir Path folder) throws IOException {
        Product product = Product.in(folder);
        product.write("diode.toml", """
                model = "negf"
                area = "100 um^2"
                series_resistance = 20
                metal.barrier = 0.75
                layer = [{material = "GaAs", thickness = 300, doping = 1e17}]
                """);
        product.write("iv.csv", """
                V (V),I (A),Lamp
                0.3000,1.247e-08,off
                0.3800,2.251e-07,off
                0.4602,3.97e-06,off
                0.5434,6.762e-05,off
                0.5937,0.0002735,off
                0.6742,0.001083,off
                0.8679,0.004158,off
                0.3,1e-6,on
                0.5,2e-5,on
                0.8,3e-3,on
                """);
        product.run(
                        "-c",
                        "fit diode.toml --measured iv.csv --curve Lamp=off --vary metal.barrier=0.6:1"
                                + " --vary series_resistance=1:200 --out fit")
                .exits(0);

        double[] values = product.numbers("fit/fit.csv", "value");
        assertThat(values[0]).isCloseTo(0.8, within(0.005));
        assertThat(values[1]).isCloseTo(50, within(2.5));
    }
}
