package org.inflow.schrodinger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;
import org.inflow.api.model.Calculation;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.device.sweep.Trace;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.FermiGas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conservation laws, hard operating points and bistability. */
class SelfConsistencyTest {
    private static final String BISTABLE = "temperature = 77\n" + Devices.diode(5, 7, 0.3, 1e18);

    @Test
    void aSymmetricDeviceHasAnOddCurveThroughZero() {
        double[] current = Bench.currents(Bench.solve(Devices.RTD, "study.bias=[0.2,0,-0.2]"));
        assertThat(current[1]).isZero();
        assertThat(current[2]).isCloseTo(-current[0], withinPercentage(1e-3));
    }

    @Property(tries = 6, seed = "1")
    void mirroringADeviceReversesItsCurrent(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> layers = new ArrayList<>(List.of(Devices.layer(40, 0, 1e18), Devices.layer(40, 0, 1e18)));
        for (int i = 0; i < 4; i++) {
            layers.add(
                    1,
                    Devices.layer(random.nextDouble(1, 5), random.nextDouble(0, 0.3), 0) + "mass = "
                            + random.nextDouble(0.05, 0.1) + "\npermittivity = " + random.nextDouble(10, 14) + "\n");
        }
        double bias = random.nextDouble(0.01, 0.08);
        double forward = Bench.currents(Bench.solve(Devices.GAAS + String.join("", layers), "study.bias=" + bias))[0];
        Collections.reverse(layers);
        assertThat(Bench.currents(Bench.solve(Devices.GAAS + String.join("", layers), "study.bias=" + -bias))[0])
                .isCloseTo(-forward, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"neumann", "dirichlet"})
    void aUniformSlabIsNeutralAndFlat(String contacts) {
        Result result = Bench.solve(
                "fermi_level = 0.1\n" + Devices.GAAS + Devices.layer(40, 0, 1e18), "solver.contacts=" + contacts);
        double bulk = 0.1 - new FermiGas(0.067, 300 * Constants.BOLTZMANN).level(1e-3);
        assertThat(Arrays.stream(Bench.column(result, "profile", "potential_eV")))
                .allSatisfy(value -> assertThat(value).isCloseTo(bulk, within(1e-7)));
        assertThat(Arrays.stream(Bench.column(result, "profile", "density_cm3")))
                .allSatisfy(value -> assertThat(value).isCloseTo(1e18, withinPercentage(1e-3)));
    }

    @ParameterizedTest
    @CsvSource({"transfer, 1e-3", "numerov, 0.1"})
    void electronsScreenASheetChargeAndAcceptorsExactly(String scheme, double percent) {
        String deck = Devices.GAAS + Devices.layer(70, 0, 1e18) + Devices.layer(4, 0.1, 0)
                + "sheet_charge = 1e11\nacceptors = 5e17\n" + Devices.layer(70, 0, 1e18);
        Result result = Bench.solve(deck, "study.ldos=false", "solver.scheme=" + scheme);
        double[] x = Bench.column(result, "profile", "x_nm");
        double[] density = Bench.column(result, "profile", "density_cm3");
        double electrons = IntStream.range(1, x.length)
                .mapToDouble(i -> (x[i] - x[i - 1]) * (density[i] + density[i - 1]) / 2e7)
                .sum();
        assertThat(electrons).isCloseTo(1.4e13 + 1e11 - 2e11, withinPercentage(0.1));
        double net = Stream.of("emitter_cm2", "well_cm2", "collector_cm2")
                .mapToDouble(part -> Bench.column(result, "charges", part)[0])
                .sum();
        assertThat(net).isCloseTo(0, within(percent * 1.4e11));
    }

    @Test
    void dirichletContactsArePinnedAndAgreeWithLongNeumannOnes() {
        Result pinned =
                Bench.solve(Devices.RTD, "solver.contacts=dirichlet", "study.bias=0.1", "study.positions=[0,135]");
        assertThat(Bench.column(pinned, "profile", "potential_eV"))
                .containsExactly(new double[] {0, -0.1}, within(1e-9));
        assertThat(Bench.currents(pinned)[0])
                .isCloseTo(Bench.currents(Bench.solve(Devices.RTD, "study.bias=0.1"))[0], withinPercentage(0.1));
    }

    @Test
    void contactsOfAnyScreenedLengthGiveTheSameCurrent() {
        DoubleUnaryOperator current = length -> Bench.currents(Bench.solve(
                Devices.RTD,
                "layer.1.thickness=" + length,
                "layer.7.thickness=" + length,
                "study.bias=0.02",
                "study.ldos=false"))[0];
        assertThat(current.applyAsDouble(400)).isCloseTo(current.applyAsDouble(80), withinPercentage(0.01));
    }

    @Test
    void tightBindingConvergesToTheSameAnswer() {
        double exact = Bench.currents(Bench.solve(Devices.RESISTOR, "smoothing=0.2", "study.bias=0.25"))[0];
        IntToDoubleFunction current = cells -> Bench.currents(Bench.solve(
                Devices.RESISTOR,
                "smoothing=0.2",
                "study.bias=0.25",
                "solver.scheme=negf2",
                "solver.estimate=false",
                "solver.cells=" + cells))[0];
        assertThat((4 * current.applyAsDouble(400) - current.applyAsDouble(200)) / 3)
                .isCloseTo(exact, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1e18, 0.3, 5, 0.2", "500, 1e18, 0.3, 5, 0.4", "1, 1e15, 0.3, 5, 0.001", "300, 1e15, 0.3, 5, 0.01",
                "1, 1e20, 1, 2, 0.3",
        "300, 1e20, 1, 2, 0.5", "500, 1e20, 0.3, 5, 0.1", "4, 1e19, 1, 10, 0.3", "300, 1e18, 1, 3, -0.3",
                "77, 2e18, 1, 6, 0.35"
    })
    void hardPointsConvergeFromAColdStart(
            double temperature, double doping, double height, double barrier, double bias) {
        Result result = Bench.solve(
                Devices.diode(barrier, barrier, height, doping),
                "temperature=" + temperature,
                "study.ldos=false",
                "study.bias=[" + bias + "," + -bias / 2 + "]");
        assertThat(result.failures()).isEmpty();
        assertThat(Bench.currents(result)[0] / bias).isPositive();
        assertThat(Bench.currents(result)[1] / bias).isNegative();
        assertThat(Vectors.largest(Bench.column(result, "iv", "error_estimate")))
                .isLessThan(2e-4);
    }

    @Test
    void aSweepStaysOnItsBranchAndTraceJoinsTheTwo() {
        Result sweep = Bench.solve(BISTABLE, "study.ldos=false", "study.bias=[0.33,0.42,0.33,0.2]");
        // Both currents are from an independent C++ solver that stepped by 0.03 V.
        assertThat(Bench.currents(sweep)[0]).isCloseTo(6989.372, withinPercentage(0.01));
        assertThat(Bench.currents(sweep)[2]).isCloseTo(43.47929, withinPercentage(0.01));

        Result trace = new Trace().run(Bench.plan(BISTABLE, "study.bias=[0.27,0.39]"), Bench.RUN);
        assertThat(trace.failures()).isEmpty();
        assertThat(trace.scalar("fold_1_bias_V")).isCloseTo(sweep.scalar("hysteresis_to_V"), within(1e-3));
        assertThat(trace.scalar("fold_2_bias_V")).isCloseTo(sweep.scalar("hysteresis_from_V"), within(1e-3));
        double[] bias = Bench.column(trace, "trace", "bias_V");
        double[] current = Bench.column(trace, "trace", "current_A_cm2");
        double[] crossings = IntStream.range(1, bias.length)
                .filter(i -> (bias[i - 1] < 0.33) != (bias[i] < 0.33))
                .mapToDouble(
                        i -> current[i] + (current[i - 1] - current[i]) * (0.33 - bias[i]) / (bias[i - 1] - bias[i]))
                .toArray();
        assertThat(crossings).hasSize(3);
        assertThat(crossings[0]).isCloseTo(6989.372, withinPercentage(0.05));
        assertThat(crossings[1]).isStrictlyBetween(100.0, 6000.0);
        assertThat(crossings[2]).isCloseTo(43.47929, withinPercentage(0.05));
        assertThat(bias[bias.length - 1]).isEqualTo(0.39);
    }

    /** From 0.1 V a notch level is pinned at the emitter's edge, where plain iteration is unstable but the branch goes on. */
    @Test
    void aSweepFollowsAPinnedBranchAsTraceDoes() {
        String well = "[[layer]]\nthickness = %s\ndoping = %s\n";
        String wall = "[[layer]]\nthickness = 4\nmaterial = 'In0.52Al0.48As'\n";
        String deck = "temperature = 77\n[defaults]\nmaterial = 'In0.53Ga0.47As'\n" + well.formatted(40, 1e18)
                + well.formatted(2, 0) + wall + well.formatted(4.5, 0) + wall + well.formatted(2, 0)
                + well.formatted(40, 1e18);
        Result sweep = Bench.solve(deck, "study.bias=0.2", "study.ldos=false");
        Result trace = new Trace().run(Bench.plan(deck, "study.bias=[0,0.2]"), Bench.RUN);
        for (Result result : List.of(sweep, trace)) {
            assertThat(result.failures()).isEmpty();
            assertThat(result.warnings()).singleElement().asString().contains("emitter notch");
        }
        double[] traced = Bench.column(trace, "trace", "current_A_cm2");
        assertThat(Bench.currents(sweep)[0]).isCloseTo(traced[traced.length - 1], withinPercentage(0.01));
    }

    @Test
    void aPointDependsOnlyOnTheStateBeforeIt() {
        Plan plan = Bench.plan(Devices.RTD, "study.bias=[0.1,0.28]");
        Calculation whole = new Schrodinger().prepare(plan, Bench.RUN);
        Series state = whole.solve(0, Series.of()).state();
        assertThat(new Schrodinger().prepare(plan, Bench.RUN).solve(1, state)).isEqualTo(whole.solve(1, state));
    }
}
