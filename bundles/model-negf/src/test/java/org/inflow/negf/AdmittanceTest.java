package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.negf.Bench.PLAIN;
import static org.inflow.negf.Bench.assertClose;
import static org.inflow.negf.Bench.column;
import static org.inflow.negf.Bench.layer;
import static org.inflow.negf.Bench.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdmittanceTest {
    private static final String HOST = "In0.53Ga0.47As";
    private static final String ON_INP = "model = 'negf'\nsubstrate = 'InP'\n";
    private static final String NO_TRANSIT = "collector_velocity=1e10";
    private static final String WIDE = "study.frequencies=[1e10, 3e11, 1e12, 3e12]";
    private static final String[] FAST = {
        layer(HOST, 50, 1e18),
        layer(HOST, 2, 0),
        layer("In0.52Al0.48As", 4, 0),
        layer(HOST, 4.4, 0),
        layer("In0.52Al0.48As", 2.4, 0),
        layer(HOST, 10, 0),
        layer(HOST, 60, 1e18)
    };
    private static final String DIODE = ON_INP + String.join("", FAST);

    /** Barriers of 2 nm and 0.3 eV around wells of 5 nm, between spacers. */
    private static String barriers(int count) {
        return PLAIN
                + layer(40, 0, 1e18)
                + layer(3, 0, 0)
                + (layer(2, 0.3, 0) + layer(5, 0, 0)).repeat(count)
                + layer(40, 0, 1e18);
    }

    private static double[] conductances(Result result) {
        return column(result, "admittance", "conductance_S_cm2");
    }

    private static double[] capacitances(Result result) {
        return column(result, "admittance", "capacitance_F_cm2");
    }

    /** The values are from an independent implementation of charge control, on its own Green's function solver. */
    @Test
    void agreesWithAnIndependentSolverOnTheRiseAndOnTheFall() {
        Result result = solve(DIODE, NO_TRANSIT, WIDE, "study.bias=[0.2, 0.48]");

        assertClose(
                conductances(result),
                new double[] {203092, 196842, 161286, 119552, -431522, -413170, -308570, -185362},
                1);
        assertClose(
                capacitances(result),
                new double[] {3.752e-7, 3.760e-7, 3.810e-7, 3.869e-7, 3.783e-7, 3.757e-7, 3.611e-7, 3.438e-7},
                1);
        assertClose(column(result, "response", "lifetime_ps"), new double[] {0.1470, 0.1290}, 1);
        assertClose(column(result, "response", "response_time_ps"), new double[] {0.1405, 0.1402}, 1);
    }

    /** Just past the fall, the emitter's states cross the phonons' thresholds as the bias moves. */
    @Test
    void withPhononsTheConductanceFollowsTheSlopeDownTheFall() {
        String phonons = "negf.scattering=polar-optical";
        double[] currents =
                Bench.currents(solve(DIODE, phonons, "study.bias=0.486:0.514:0.004", "solver.tolerance=1e-4"));

        assertClose(
                conductances(solve(DIODE, phonons, "study.frequencies=[0]", "study.bias=0.488:0.512:0.008")),
                IntStream.range(0, 4)
                        .mapToDouble(i -> (currents[2 * i + 1] - currents[2 * i]) / 0.004)
                        .toArray(),
                1.5);
    }

    @ParameterizedTest
    @CsvSource({"1, '[]', 0.1", "2, '[]', 0.1", "2, '[''roughness'']', -0.2", "3, '[''roughness'']', 0.06"})
    void atLowFrequencyTheConductanceIsTheSlopeOfAFineSweep(int count, String scattering, double bias) {
        Result result = solve(
                barriers(count),
                "negf.scattering=" + scattering,
                "study.frequencies=[0]",
                "study.bias=[" + (bias - 0.002) + "," + bias + "," + (bias + 0.002) + "]");
        double[] currents = Bench.currents(result);

        assertThat(conductances(result)[1]).isCloseTo((currents[2] - currents[0]) / 0.004, withinPercentage(1));
    }

    /** With a well, C has the term -τ_r(G₀ - G∞) as well, which vanishes with the conductance. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void whereLittleConductsTheCapacitanceIsTheQuasiStaticOne(int count) {
        String deck = PLAIN + layer(40, 0, 1e18) + (layer(3, 1, 0) + layer(2, 0, 0)).repeat(count) + layer(40, 0, 1e18);
        Result result = solve(deck, NO_TRANSIT, "study.frequencies=[1e6]", "study.bias=[0.04, 0.05, 0.06]");

        assertThat(capacitances(result)[1])
                .isCloseTo(column(result, "small_signal", "capacitance_F_cm2")[1], withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"1, '[]'", "2, '[]'", "2, '[''roughness'']'", "3, '[]'", "3, '[''roughness'']'"})
    void atZeroBiasNoFrequencyHasGain(int count, String scattering) {
        Result result =
                solve(barriers(count), "negf.scattering=" + scattering, "study.frequencies=[1e9]", "study.bias=0");

        assertThat(DoubleStream.of(column(result, "admittance_grid", "conductance_S_cm2")))
                .hasSize(33)
                .allMatch(conductance -> conductance > 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "['polar-optical', 'roughness']"})
    void aMirroredStackAtTheOppositeBiasGivesTheSame(String scattering) {
        String mirrored = ON_INP + Arrays.stream(FAST).reduce("", (after, layer) -> layer + after);
        Result forward = solve(DIODE, WIDE, "negf.scattering=" + scattering, "study.bias=0.48");
        Result back = solve(mirrored, WIDE, "negf.scattering=" + scattering, "study.bias=-0.48");

        assertClose(conductances(back), conductances(forward), 0.5);
        assertClose(capacitances(back), capacitances(forward), 0.5);
    }

    /**
     * Behind one barrier a ramp has a uniform field, and electrons so slow that their ballistic flight hardly counts.
     * Then Y = G·(1 - w + w·(1 - exp(-jθ))/jθ) + jωC, where θ = ωd/v and w is the collector's share of the ramp.
     */
    @Test
    void transitThroughAUniformFieldHasItsClosedForm() {
        String deck = PLAIN + layer(20, 0, 1e18) + layer(2, 0.5, 0) + layer(18, 0, 0) + layer(20, 0, 1e18)
                + "[solver]\npoisson = 'ramp'\nramp = [20, 40]\n";
        double[] frequencies = {1e9, 1e10, 2e10};
        Result result = solve(
                deck, "collector_velocity=1e5", "study.bias=0.3", "study.frequencies=" + Arrays.toString(frequencies));
        double slope = column(result, "response", "conductance_S_cm2")[0];

        assertClose(
                conductances(result),
                Arrays.stream(frequencies)
                        .map(frequency -> 2 * Math.PI * frequency * 18e-7 / 1e5)
                        .map(angle -> slope * (0.1 + 0.9 * Math.sin(angle) / angle))
                        .toArray(),
                0.3);
        assertThat(column(result, "response", "lifetime_ps")[0]).isNaN();
    }

    @Test
    void theTerminalsLoseTheirGainAtTheHighestFrequencyAndNoFinerSweepFindsMore() {
        String[] circuit = {"area=1 um^2", "series_resistance=5"};
        Result coarse = solve(DIODE, circuit[0], circuit[1], "study.frequencies=[1e10]", "study.bias=0.3:0.7:0.1");
        double highest = coarse.scalars().get("max_frequency_Hz");
        double bias = coarse.scalars().get("max_frequency_bias_V");
        Result fine = solve(
                DIODE,
                circuit[0],
                circuit[1],
                "study.frequencies=[" + highest + "]",
                "study.bias=[" + (bias - 0.01) + "," + bias + "," + (bias + 0.01) + "]");
        double conductance = conductances(fine)[1] * 1e-8;
        double susceptance = 2 * Math.PI * highest * capacitances(fine)[1] * 1e-8;

        assertThat(-conductance / (conductance * conductance + susceptance * susceptance))
                .isCloseTo(5, withinPercentage(1));
        assertThat(fine.scalars().get("max_frequency_Hz")).isCloseTo(highest, withinPercentage(1));
        assertThat(coarse.scalars().get("output_power_W")).isPositive();
        assertThat(coarse.warnings()).noneMatch(warning -> warning.contains("end of the sweep"));
        assertThat(solve(DIODE, circuit[0], circuit[1], "study.frequencies=[1e10]", "study.bias=[0.5, 0.55]")
                        .warnings())
                .anyMatch(warning -> warning.contains("end of the sweep, 0.5 V"));
    }

    /** The resistance hides the steepest part of this fall, and the higher maximum beside it is 10 mV wide. */
    @Test
    void theHighestFrequencyHardlyDependsOnTheSteps() {
        String deck = "area = '0.25 um^2'\nseries_resistance = 12\n" + ON_INP + layer(HOST, 20, 2e19)
                + layer(HOST, 20, 3e18) + layer(HOST, 2, 0) + layer("AlAs", 1.15, 0) + layer(HOST, 4.5, 0)
                + layer("AlAs", 1.15, 0) + layer(HOST, 6, 0) + layer(HOST, 20, 2e19);
        Function<String, Result> swept = biases -> solve(
                deck,
                "negf.scattering=roughness",
                "study.frequencies=[1e12]",
                "solver.tolerance=0.01",
                "study.bias=" + biases);
        double[] fine = column(swept.apply("0.38:0.41:0.0025"), "response", "max_frequency_Hz");

        assertThat(Stream.of("0.3:0.6:0.1", "0.32:0.6:0.08", "0.6:0.3:-0.03").map(swept))
                .allSatisfy(result -> assertThat(result.scalars().get("max_frequency_Hz"))
                        .isCloseTo(Arrays.stream(fine).max().orElseThrow(), withinPercentage(2)));
    }

    @Test
    void aDetectorsCurvatureIsThatOfItsCurrent() {
        String deck =
                PLAIN + layer(40, 0, 1e18) + layer(2, 0, 0) + layer(3, 0.8, 0) + layer(100, 0, 0) + layer(40, 0, 1e18);
        double[] currents = Bench.currents(solve(deck, "study.bias=[-0.005, 0.005]", "solver.tolerance=1e-5"));
        double slope = (currents[1] - currents[0]) / 0.01;
        Result result = solve(deck, "study.frequencies=[1e11]", "study.bias=0");

        assertThat(result.scalars().get("zero_bias_resistance_ohm_cm2")).isCloseTo(1 / slope, withinPercentage(1));
        assertThat(result.scalars().get("zero_bias_curvature_per_V"))
                .isCloseTo((currents[1] + currents[0]) / 0.005 / 0.005 / slope, withinPercentage(2));
    }

    @Test
    void aFrequencyIsCalledRoughAboveTheLimitAndNotBelowIt() {
        double limit = column(solve(DIODE, "study.frequencies=[1e9]", "study.bias=0.2"), "response", "limit_Hz")[0];

        assertThat(solve(DIODE, "study.frequencies=[" + 0.99 * limit + "]", "study.bias=0.2")
                        .warnings())
                .isEmpty();
        assertThat(solve(DIODE, "study.frequencies=[" + 1.01 * limit + "]", "study.bias=0.2")
                        .warnings())
                .singleElement()
                .asString()
                .contains("rough above");
    }

    @Test
    void whatHasNoAdmittanceSaysSo() {
        assertThatThrownBy(() -> solve(barriers(2), WIDE, "solver.poisson=none"))
                .hasMessageContaining("the bias must drop somewhere");
        assertThatThrownBy(() -> Bench.RUN.solve(Bench.withDefaults(
                        barriers(2).replace("negf", "schrodinger") + "[study]\nfrequencies = ['1 THz']\n")))
                .hasMessageContaining("has no response to frequency");
    }

    @Test
    void theAdmittanceIsContinuousAtZeroBiasAndThatOfTheMirroredStack() {
        List<String> layers = new ArrayList<>(List.of(
                Bench.layer("GaAs", 30, 2e18),
                Bench.layer("GaAs", 3, 0),
                Bench.layer("AlAs", 1.7, 0),
                Bench.layer("GaAs", 4.5, 0),
                Bench.layer("AlAs", 2, 0),
                Bench.layer("GaAs", 50, 0),
                Bench.layer("GaAs", 30, 2e18)));
        Result one = Bench.solve(
                "model = 'negf'\n" + String.join("", layers),
                "study.frequencies=1e12",
                "study.bias=[-1e-5,0,1e-5,0.01]");
        Collections.reverse(layers);
        Result other = Bench.solve(
                "model = 'negf'\n" + String.join("", layers),
                "study.frequencies=1e12",
                "study.bias=[1e-5,0,-1e-5,-0.01]");
        for (String name : List.of("conductance_S_cm2", "capacitance_F_cm2")) {
            double[] values = Bench.column(one, "admittance", name);
            Bench.assertClose(new double[] {values[0], values[2]}, new double[] {values[1], values[1]}, 0.2);
            Bench.assertClose(Bench.column(other, "admittance", name), values, 0.5);
        }
    }
}
