package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The exported subcircuit in ngspice. The profile {@code readers} turns it on. */
@EnabledIfSystemProperty(named = "inflow.readers", matches = "true")
class SpiceIT {
    /** The diode that the example oscillator asks for, and one with twice the steps, both signs and no resistance. Then a Schottky diode. */
    private static final String DIODES = """
            example copy rtd-b
            run rtd-b.toml --set 'area=4 um^2' --set series_resistance=2 --set study.bias=0:0.5:0.01 --export spice --out diode
            run rtd-b.toml --set 'area=4 um^2' --set study.bias=-0.1:0.5:0.005 --set study.ldos=false --export spice --out fine
            example copy schottky-diode
            run schottky-diode.toml --set series_resistance=0 --set study.bias=-0.3:0.7:0.1 --set study.ldos=false --export spice --out mixer
            run schottky-diode.toml --set study.bias=-0.25:0.65:0.1 --set study.ldos=false --out between
            """;

    private static Product inflow;

    @BeforeAll
    static void export(@TempDir Path folder) throws IOException {
        inflow = Product.in(folder);
        inflow.feed(DIODES).exits(0);
    }

    /** Each line that a netlist's control block prints as {@code name = value}. */
    static double[] printed(Product product, String netlist, String name) throws IOException {
        Product.Reply reply = product.spawn("ngspice", "-b", netlist).reply();
        assertThat(reply.out() + reply.err()).doesNotContainIgnoringCase("error");
        return Pattern.compile("(?m)^" + name + " += +(\\S+)")
                .matcher(reply.out())
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }

    /** The terminal's current, capacitance or conductance at each voltage. */
    private static double[] simulate(String diode, double[] volts, String analysis, String quantity)
            throws IOException {
        StringBuilder netlist =
                new StringBuilder("test\n.include " + diode + "/rtd.lib\nV1 a 0 DC 0 AC 1\nX1 a 0 rtd\n.control\n");
        for (double value : volts) {
            netlist.append("alter V1 dc = " + value + "\n" + analysis + "\nlet y = " + quantity + "\nprint y\n");
        }
        inflow.write("test.cir", netlist + ".endc\n.end\n");
        double[] found = printed(inflow, "test.cir", "y");
        assertThat(found).hasSameSizeAs(volts);
        return found;
    }

    @Test
    void directCurrentIsThatOfTheTable() throws IOException {
        for (String diode : new String[] {"diode", "fine"}) {
            double[] currents = inflow.numbers(diode + "/iv.csv", "current_A");
            double[] found = simulate(diode, inflow.numbers(diode + "/iv.csv", "terminal_V"), "op", "-i(V1)");
            for (int row = 0; row < currents.length; row++) {
                // ngspice's own tolerances are 0.1% and a picoampere.
                assertThat(Math.abs(found[row] - currents[row])).isLessThan(1e-3 * Math.abs(currents[row]) + 1e-12);
            }
        }
    }

    @Test
    void aCompactFitGivesItsFittedCurrentsInBothPolarities() throws IOException {
        inflow.run(
                        "fit",
                        "--compact",
                        "--measured",
                        "fine/iv.csv",
                        "--voltage",
                        "terminal_V",
                        "--current",
                        "current_A",
                        "--set",
                        "series_resistance=2",
                        "--out",
                        "compact")
                .exits(0);
        double[] currents = inflow.numbers("compact/residuals.csv", "fitted_A");
        double[] found = simulate("compact", inflow.numbers("compact/residuals.csv", "terminal_V"), "op", "-i(V1)");
        for (int row = 0; row < currents.length; row++) {
            assertThat(Math.abs(found[row] - currents[row])).isLessThan(1e-3 * Math.abs(currents[row]) + 1e-12);
        }
    }

    @Test
    void betweenItsPointsItFollowsAFinerSweep() throws IOException {
        double[] biases = inflow.numbers("fine/iv.csv", "bias_V");
        double[] currents = inflow.numbers("fine/iv.csv", "current_A");
        double[] volts = new double[biases.length];
        Arrays.setAll(volts, row -> biases[row] + 2 * currents[row]);

        double[] found = simulate("diode", volts, "op", "-i(V1)");

        // Steps of 10 mV put only four points on the fall from peak to valley, so that is held to the peak's scale.
        double peak = Arrays.stream(currents).max().orElseThrow();
        for (int row = 0; row < volts.length; row++) {
            double allowed = biases[row] > 0.26 && biases[row] < 0.32 ? 0.03 * peak : 0.01 * currents[row];
            if (biases[row] > 0) {
                assertThat(Math.abs(found[row] - currents[row]))
                        .as("at %s V", biases[row])
                        .isLessThan(allowed);
            }
        }
    }

    @Test
    void aSchottkyDiodeIsFollowedBetweenItsPointsAndHasItsSlopeAtThem() throws IOException {
        double[] volts = inflow.numbers("between/iv.csv", "bias_V");
        double[] currents = inflow.numbers("between/iv.csv", "current_A");
        double[] capacitances = inflow.numbers("between/small_signal.csv", "capacitance_F");

        double[] found = simulate("mixer", volts, "op", "-i(V1)");
        double[] farads = simulate("mixer", volts, "ac lin 1 1e9 1e9", "-imag(i(V1)) / (2 * pi * 1e9)");
        double[] slopes = simulate("mixer", new double[] {0, 0.4}, "ac lin 1 1 1", "-real(i(V1))");

        for (int row = 0; row < volts.length; row++) {
            assertThat(found[row]).as("at %s V", volts[row]).isCloseTo(currents[row], withinPercentage(1));
            assertThat(farads[row]).as("at %s V", volts[row]).isCloseTo(capacitances[row], withinPercentage(1));
        }
        // Emission goes as sinh(V/2kT) around 0 V, and as an exponential around 0.4 V.
        double thermal = 0.025852;
        assertThat(slopes[0])
                .isCloseTo(
                        Math.sqrt(-currents[2] * currents[3]) / Math.sinh(0.025 / thermal) / (2 * thermal),
                        withinPercentage(1));
        assertThat(slopes[1])
                .isCloseTo(
                        Math.sqrt(currents[6] * currents[7]) * Math.log(currents[7] / currents[6]) / 0.1,
                        withinPercentage(1));
        assertThat(inflow.read("mixer/rtd.lib")).doesNotContain("Warning");
    }

    @Test
    void aSmallSignalSeesTheCapacitance() throws IOException {
        double[] capacitances = inflow.numbers("fine/small_signal.csv", "capacitance_F");

        double[] found = simulate(
                "fine", inflow.numbers("fine/iv.csv", "bias_V"), "ac lin 1 1e9 1e9", "-imag(i(V1)) / (2 * pi * 1e9)");

        for (int row = 0; row < found.length; row++) {
            assertThat(found[row]).isCloseTo(capacitances[row], withinPercentage(0.01));
        }
    }

    @Test
    void theExampleOscillatesAtItsTanksFrequency() throws IOException {
        assertThat(printed(inflow, "oscillator.cir", "frequency")[0])
                .isCloseTo(1 / (2 * Math.PI * Math.sqrt(1e-9 * 10e-12)), withinPercentage(1));
        assertThat(printed(inflow, "oscillator.cir", "swing")[0])
                .as("against a first step of 2 mV")
                .isGreaterThan(0.05);
    }
}
