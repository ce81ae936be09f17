package org.inflow.export.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

class InterpolationTest {
    private static final DoubleUnaryOperator PLATES = bias -> 1e-15;

    private static double[] steps(int first, int last, double step) {
        return IntStream.rangeClosed(first, last).mapToDouble(i -> i * step).toArray();
    }

    private static Characteristic solved(
            double kelvin, double[] biases, DoubleUnaryOperator current, DoubleUnaryOperator capacitance, double jump) {
        Column bias = Column.real("bias_V", "V", biases);
        List<Table> tables = List.of(
                Table.of(
                        "iv",
                        bias,
                        Column.real(
                                "current_A",
                                "A",
                                Arrays.stream(biases).map(current).toArray()),
                        Column.repeated("converged", "", 1, biases.length)),
                Table.of(
                        "small_signal",
                        Column.real(
                                "capacitance_F",
                                "F",
                                Arrays.stream(biases).map(capacitance).toArray()),
                        Column.real(
                                "branch",
                                "",
                                Arrays.stream(biases).map(v -> v > jump ? 2 : 1).toArray())));
        return new Characteristic(
                new Result("", "", tables, List.of(), Map.of(), List.of(), List.of(), List.of(), 0), kelvin);
    }

    private static Interpolation of(
            double kelvin, double[] biases, DoubleUnaryOperator current, DoubleUnaryOperator capacitance) {
        Characteristic curve = solved(kelvin, biases, current, capacitance, Double.NaN);
        return new Interpolation(curve, Map.of(), curve.capacitances);
    }

    /** In value and slope, at the biases solved and between them. */
    private static void assertFollows(
            Interpolation model, DoubleUnaryOperator exact, double from, double to, double percent) {
        DoubleUnaryOperator current = Netlist.of(model.current());
        for (int i = 0; i <= 210; i++) {
            double bias = from + (to - from) * i / 210;
            if (Math.abs(bias) > 1e-9) {
                assertThat(current.applyAsDouble(bias))
                        .as("at %s V", bias)
                        .isCloseTo(exact.applyAsDouble(bias), withinPercentage(percent));
            }
            assertThat(Netlist.slope(current, bias, 1e-6))
                    .as("slope at %s V", bias)
                    .isCloseTo(Netlist.slope(exact, bias, 1e-6), withinPercentage(percent));
        }
    }

    private static DoubleUnaryOperator schottky(double kelvin, double ideality) {
        double thermal = Constants.BOLTZMANN * kelvin;
        return bias -> -1e-15 * Math.exp(bias / (ideality * thermal)) * Math.expm1(-bias / thermal);
    }

    @Property(tries = 20, seed = "1")
    void aSchottkyDiodeIsFollowedThroughZeroAndInReverse(@ForAll long seed) {
        Random random = new Random(seed);
        double kelvin = 77 + 300 * random.nextDouble();
        double step = 0.05 + 0.15 * random.nextDouble();
        DoubleUnaryOperator exact = schottky(kelvin, 1.02 + 0.2 * random.nextDouble());

        Interpolation model = of(kelvin, steps(-7, 7, step), exact, PLATES);

        assertFollows(model, exact, -7 * step, 7 * step, 1);
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void forwardBiasesAloneGiveTheCurrentDownToZero() {
        DoubleUnaryOperator exact = schottky(300, 1.05);

        assertFollows(of(300, steps(3, 7, 0.1), exact, PLATES), exact, 0, 0.7, 1);
    }

    @Test
    void aResistorStaysStraightAtAnySteps() {
        Interpolation model = of(4, new double[] {-3, 0.001, 0.5, 0.6, 10}, bias -> bias / 50, PLATES);

        assertFollows(model, bias -> bias / 50, -5, 16, 1e-4);
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void barriersInSeriesAreFollowedAtStepsOfAVolt() {
        DoubleUnaryOperator exact = bias -> 1e-12 * Math.sinh(bias / 0.4);
        DoubleUnaryOperator capacitance = bias -> 1e-13 / Math.sqrt(1 + bias * bias / 4);
        Interpolation model = of(300, steps(-6, 6, 1), exact, capacitance);

        assertFollows(model, exact, -6, 6, 2);
        DoubleUnaryOperator charge = Netlist.of(model.charge(1));
        for (double bias : steps(-30, 30, 0.2)) {
            assertThat(Netlist.slope(charge, bias, 1e-6))
                    .isCloseTo(capacitance.applyAsDouble(bias), withinPercentage(1));
        }
        // The integral is 2 arsinh(V/2).
        assertThat(charge.applyAsDouble(6)).isCloseTo(2e-13 * Math.log(3 + Math.sqrt(10)), withinPercentage(0.3));
    }

    @Test
    void knownSlopesAreKept() {
        DoubleUnaryOperator exact = schottky(300, 1.1);
        Characteristic curve = solved(300, steps(-2, 3, 0.2), exact, PLATES, Double.NaN);
        Map<Double, Double> slopes = new HashMap<>();
        curve.currents.keySet().forEach(bias -> slopes.put(bias, Netlist.slope(exact, bias, 1e-6)));

        Interpolation model = new Interpolation(curve, slopes, curve.capacitances);

        assertFollows(model, exact, -0.4, 0.6, 1);
        slopes.forEach((bias, slope) -> assertThat(Netlist.slope(Netlist.of(model.current()), bias, 1e-8))
                .isCloseTo(slope, withinPercentage(1e-3)));
    }

    @Test
    void stepsThatAreTooCoarseAreNamedAndFinerOnesHold() {
        DoubleUnaryOperator exact = new ModelDiode(1e-12, 5e-14, 3e-3)::current;
        DoubleUnaryOperator capacitance = bias -> 1e-15 * (1 + 1 / Math.cosh((bias - 0.35) / 0.03));

        assertThat(of(300, steps(0, 8, 0.08), exact, capacitance).warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("current may be off", "to 0.64 V", "finer steps"),
                        second -> assertThat(second).contains("capacitance may be off"));
        Interpolation fine = of(300, steps(0, 64, 0.01), exact, capacitance);
        assertThat(fine.warnings()).isEmpty();
        DoubleUnaryOperator current = Netlist.of(fine.current());
        for (double bias : steps(1, 128, 0.005)) {
            assertThat(current.applyAsDouble(bias)).isCloseTo(exact.applyAsDouble(bias), withinPercentage(1));
        }
    }

    @Test
    void aKneeBetweenZeroAndTheFirstBiasIsWarnedOf() {
        DoubleUnaryOperator exact = bias -> 1e-12 * bias * (0.1 + bias * bias);

        assertThat(of(300, steps(-3, 3, 2), exact, PLATES).warnings())
                .singleElement()
                .asString()
                .contains("from -4 to 4 V");
        assertThat(of(300, steps(-20, 20, 0.1), exact, PLATES).warnings()).isEmpty();
    }

    @Test
    void aJumpIsNoCoarseStepAndDoesNotRing() {
        DoubleUnaryOperator exact = bias -> bias * (bias < 0.35 ? 1 : 0.1);
        Characteristic curve = solved(300, steps(0, 30, 0.02), exact, PLATES, 0.35);
        Interpolation model = new Interpolation(curve, Map.of(), curve.capacitances);

        assertThat(model.warnings()).singleElement().asString().contains("jumps in the step from 0.34 to 0.36 V");
        assertFollows(model, exact, 0, 0.319, 0.01);
        assertFollows(model, exact, 0.381, 0.6, 0.01);
        assertThat(of(300, steps(0, 30, 0.02), exact, PLATES).warnings())
                .singleElement()
                .asString()
                .contains("finer steps");
    }

    @Property(tries = 50, seed = "1")
    void anyCurveIsMetAndGetsNoExtremumBetweenItsPoints(@ForAll long seed) {
        Random random = new Random(seed);
        double[] biases = steps(-3, 6, 0.1);
        // Over four decades, and one in five against its bias.
        Characteristic curve = solved(
                300,
                biases,
                bias -> bias * Math.pow(10, -4 * random.nextDouble()) * (random.nextInt(5) == 0 ? -1 : 1),
                PLATES,
                Double.NaN);

        DoubleUnaryOperator current = Netlist.of(new Interpolation(curve, Map.of(), curve.capacitances).current());

        double[] currents = PiecewiseCubic.array(curve.currents.values());
        for (int i = 1; i < biases.length; i++) {
            for (int part = 0; part <= 10; part++) {
                assertThat(current.applyAsDouble(biases[i - 1] + 0.01 * part))
                        .isBetween(
                                Math.min(currents[i - 1], currents[i]) - 1e-12,
                                Math.max(currents[i - 1], currents[i]) + 1e-12);
            }
        }
    }
}
