package org.inflow.schrodinger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.device.Mesh;
import org.inflow.api.result.Result;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.conformance.Scatterer;
import org.inflow.schrodinger.waves.WaveMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The claims of Guo, Jiang, Lu and Yao. */
class PaperTest {
    private static final String[] RTD = {
        "fermi_level=0.0427", "smoothing=0.2", "study.bias=0:0.4:0.02", "study.ldos=false"
    };

    private static WaveMethod numerov(String boundary) {
        return WaveMethod.choose(Bench.plan("", "solver.scheme=numerov", "solver.boundary=" + boundary), Bench.RUN);
    }

    private static List<Complex> freeWave(String boundary, int cells) {
        return new Scatterer(numerov(boundary), Mesh.uniform(0, 10, cells), x -> 0, x -> 1).wave(0.5);
    }

    private static double ripple(String boundary, int cells) {
        return freeWave(boundary, cells).stream()
                .mapToDouble(psi -> Math.abs(psi.abs() - 1))
                .max()
                .orElseThrow();
    }

    @Test
    void figure1RanksTheBoundariesByTheirRipple() {
        assertThat(ripple("d4tbc", 100)).isLessThan(1e-13);
        // 2.08e-7 is from an independent tridiagonal implementation.
        assertThat(ripple("adtbc", 100)).isCloseTo(2.08e-7, withinPercentage(1));
        assertThat(ripple("adtbc", 100) / ripple("adtbc", 200)).isCloseTo(16, within(0.3));
        assertThat(ripple("c4tbc", 100)).isGreaterThan(2 * ripple("adtbc", 100));
    }

    @ParameterizedTest
    @ValueSource(strings = {"d4tbc", "adtbc"})
    void table1ShowsFourthOrderForTheFreeWave(String boundary) {
        IntToDoubleFunction error = cells -> {
            List<Complex> wave = freeWave(boundary, cells);
            return IntStream.rangeClosed(0, cells)
                    .mapToDouble(j -> wave.get(j)
                            .subtract(new Complex(0, 10.0 * j / cells).exp())
                            .abs())
                    .max()
                    .orElseThrow();
        };
        for (int cells : new int[] {200, 400, 800}) {
            assertThat(Math.log(error.applyAsDouble(cells / 2) / error.applyAsDouble(cells)) / Math.log(2))
                    .isCloseTo(4, within(0.15));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"d4tbc", "adtbc"})
    void table2ShowsFourthOrderForTheResistor(String boundary) {
        IntFunction<double[]> potential = cells -> Bench.column(
                Bench.solve(
                        Devices.RESISTOR,
                        "smoothing=0.2",
                        "solver.scheme=numerov",
                        "solver.boundary=" + boundary,
                        "solver.cells=" + cells,
                        "solver.tolerance=1e-9",
                        "solver.estimate=false",
                        "study.positions=0:30:0.3"),
                "profile",
                "potential_eV");
        double[] reference = potential.apply(1600);
        double[] errors = IntStream.of(100, 200, 400, 800)
                .mapToDouble(cells -> Vectors.distance(potential.apply(cells), reference))
                .toArray();
        for (int i = 1; i < errors.length; i++) {
            assertThat(Math.log(errors[i - 1] / errors[i]) / Math.log(2)).isCloseTo(4, within(0.15));
        }
    }

    private static Result rtd(String... more) {
        return Bench.solve(
                Devices.RTD,
                Stream.concat(Arrays.stream(RTD), Arrays.stream(more)).toArray(String[]::new));
    }

    // The currents below are from an independent C++ solver, checked against Kwant and converged in the mesh.

    @Test
    void rtdAPeaksAt180Millivolts() {
        Result result = rtd("solver.poisson=ramp", "solver.ramp=[50,85]");
        assertThat(result.scalar("peak_bias_V")).isEqualTo(0.18);
        assertThat(result.scalar("peak_current_A_cm2")).isCloseTo(24261.71, withinPercentage(1e-3));
        assertThat(result.scalar("valley_current_A_cm2")).isCloseTo(2256.903, withinPercentage(1e-3));
    }

    @Test
    void rtdBPeaksAt260Millivolts() {
        Result result = rtd();
        assertThat(result.failures()).isEmpty();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.scalar("peak_bias_V")).isEqualTo(0.26);
        assertThat(Bench.currents(result)[14]).isCloseTo(7658.14, withinPercentage(2e-3));
        assertThat(result.scalar("peak_to_valley")).isCloseTo(13184.75 / 1662.395, withinPercentage(2e-3));
        assertThat(Arrays.stream(Bench.column(result, "iv", "iterations")).sum())
                .isLessThan(12 * 21);
    }

    @Test
    void algorithm1AsPublishedAgreesOnItsOwnMesh() {
        Result result = rtd(
                "solver.scheme=numerov",
                "solver.boundary=d4tbc",
                "solver.spacing=0.5",
                "solver.quadrature=adaptive-simpson",
                "solver.poisson=gummel",
                "solver.estimate=false",
                "study.bias=[0.1,0.26,0.28]");
        assertThat(Bench.currents(result)[0]).isCloseTo(2529.611, withinPercentage(0.01));
        assertThat(Bench.currents(result)[2]).isCloseTo(7698.915, withinPercentage(0.01));
    }
}
