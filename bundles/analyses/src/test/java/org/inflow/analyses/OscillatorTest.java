package org.inflow.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.analyses.MadeUpDevice.PLAN;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

class OscillatorTest {
    private static final Plan CIRCUIT = PLAN.with(Keys.AREA, 1e-6).with(Keys.CONTACT_RESISTIVITY, 6e-6);

    /** A cubic with a peak of 3000 at 0.3 V and a valley of 1000 at 0.5 V, which a line joins to the origin. */
    private static double cubic(double bias) {
        double u = (Math.abs(bias) - 0.4) / 0.1;
        return u < -1.5 ? 2562.5 * bias / 0.25 : Math.signum(bias) * (2000 + 500 * (u * u * u - 3 * u));
    }

    /** A slow rise, and a fall within some 20 mV of an edge. */
    private static DoubleUnaryOperator lopsided(double edge) {
        return bias -> bias + 100 * bias * bias / (1 + Math.exp((bias - edge) / 0.008));
    }

    private static Summary summary(Plan plan, MadeUpDevice device, double step, int from, int to) {
        return device.analysed(new Oscillator(), plan, device.sweep(step, from, to));
    }

    private static void assertWithinItsError(Summary summary, String name, double exact) {
        assertThat(summary.scalars().get(name))
                .as(name)
                .isCloseTo(exact, within(summary.scalars().get("±" + name)));
    }

    @Property(tries = 40, seed = "1")
    void peakAndValleyAreFoundWithAnySteps(@ForAll long seed, @ForAll boolean reversed) {
        double step = 0.01 + 0.09 * new Random(seed).nextDouble();
        double sign = reversed ? -1 : 1;
        Summary found = summary(PLAN, new MadeUpDevice(OscillatorTest::cubic), sign * step, 0, (int) (0.75 / step));
        assertThat(found.scalars().get("located_peak_bias_V")).isCloseTo(sign * 0.3, within(3e-3));
        assertThat(found.scalars().get("located_valley_bias_V")).isCloseTo(sign * 0.5, within(3e-3));
        assertThat(found.scalars().get("power_W_cm2")).isCloseTo(3 * 2000 * 0.2 / 16, withinPercentage(3));
        assertWithinItsError(found, "power_W_cm2", 3 * 2000 * 0.2 / 16);
        assertThat(found.warnings()).isEmpty();
    }

    @Property(tries = 100, seed = "1")
    void aLopsidedPeakIsWithinItsErrorWithBiasSweepOrWithout(@ForAll long seed, @ForAll boolean slow) {
        Random random = new Random(seed);
        DoubleUnaryOperator curve = lopsided(0.25 + 0.05 * random.nextDouble());
        double step = 0.01 + 0.07 * random.nextDouble();
        double peak = IntStream.range(1, 35_000)
                .mapToObj(i -> i * 1e-5)
                .max(Comparator.comparingDouble(curve::applyAsDouble))
                .orElseThrow();
        MadeUpDevice device = slow ? new MadeUpDevice(curve).slow() : new MadeUpDevice(curve);
        Summary found = summary(PLAN, device, step, 0, (int) (0.6 / step));
        assertWithinItsError(found, "located_peak_bias_V", peak);
        assertWithinItsError(found, "located_peak_current_A_cm2", curve.applyAsDouble(peak));
        if (!slow) {
            assertThat(found.scalars().get("located_peak_current_A_cm2"))
                    .isCloseTo(curve.applyAsDouble(peak), withinPercentage(0.5));
        }
    }

    @Test
    void fineStepsNeedNoBiasSweep() {
        MadeUpDevice device = new MadeUpDevice(OscillatorTest::cubic);
        summary(PLAN, device, 0.01, 0, 70);
        assertThat(device.solves).isZero();
    }

    @Test
    void aModelThatSolvesNoBiasSweepSaysThatItsPeakIsRough() {
        assertThat(summary(PLAN, new MadeUpDevice(lopsided(0.28)).slow(), 0.08, 0, 7)
                        .warnings())
                .anyMatch(warning -> warning.contains("known only roughly"));
    }

    @Test
    void peakAndValleyRunUpToAJump() {
        MadeUpDevice device = new MadeUpDevice(bias -> (bias < 0.27 ? 100 : 10) * bias).jumpingAt(0.27);
        Summary found = summary(CIRCUIT, device, 0.1, 0, 5);
        assertWithinItsError(found, "located_peak_current_A_cm2", 27);
        assertWithinItsError(found, "located_valley_current_A_cm2", 2.7);
        assertThat(found.scalars().get("located_peak_current_A_cm2")).isCloseTo(27, withinPercentage(0.5));
        assertThat(found.scalars().get("delta_bias_V")).isCloseTo(0, within(1e-12));
        assertThat(found.warnings()).singleElement().asString().startsWith("power_W is 0 because");
    }

    @Test
    void aFallBetweenLongStepsIsStillTheFirst() {
        MadeUpDevice twoFalls = new MadeUpDevice(bias -> bias < 0.6 ? cubic(bias) : 3000 + 4 * cubic(bias - 0.6));
        List<SolvedBias> all = twoFalls.sweep(0.1, 0, 13);
        List<SolvedBias> few =
                IntStream.of(0, 2, 7, 9, 11, 13).mapToObj(all::get).toList();
        assertThat(twoFalls.analysed(new Oscillator(), PLAN, few).scalars().get("located_peak_bias_V"))
                .isCloseTo(0.3, within(3e-3));
        Summary second = summary(PLAN, twoFalls, 0.05, 14, 26);
        assertThat(second.scalars().get("located_peak_bias_V")).isCloseTo(0.9, within(9e-3));
        assertThat(second.warnings()).singleElement().asString().contains("is not the first");
    }

    @Test
    void theBetterPolarityGivesThePower() {
        MadeUpDevice device = new MadeUpDevice(bias -> (bias < 0 ? 2 : 1) * cubic(bias));
        Summary found = summary(PLAN, device, 0.02, -35, 35);
        assertThat(found.scalars().get("power_W_cm2")).isCloseTo(2 * 3 * 2000 * 0.2 / 16, withinPercentage(1));
        assertThat(found.scalars().get("located_peak_bias_V")).isPositive();
        assertThat(found.warnings())
                .singleElement()
                .asString()
                .contains("negative bias is the better one for power_W_cm2");
    }

    @Test
    void atTheCutoffTheTerminalsShowNoResistance() {
        Plan plan = CIRCUIT.with(Keys.SERIES_RESISTANCE, 4.0);
        Map<String, Double> found = summary(plan, new MadeUpDevice(OscillatorTest::cubic), 0.005, 44, 120)
                .scalars();
        Complex diode = new Complex(-0.015, 2 * Math.PI * found.get("cutoff_Hz") * MadeUpDevice.PLATES * 1e-6);
        assertThat(diode.reciprocal().getReal()).isCloseTo(-10, withinPercentage(0.1));
        assertThat(found.get("delta_terminal_V")).isCloseTo(0.2 - 10 * 2e-3, within(2e-4));
        assertThat(found.get("power_W")).isCloseTo(3 * 2e-3 * 0.18 / 16, withinPercentage(0.1));
        Table row = Circuit.of(plan)
                .orElseThrow()
                .atTerminals(Table.of(
                        "iv", Column.real("bias_V", "V", -0.3), Column.real("current_A_cm2", "A/cm^2", -3000)));
        assertThat(row.column("terminal_V").get(0)).isCloseTo(-0.33, within(1e-12));
    }

    /** The steepest slope is 0.015 S, so RG passes ½ at 33.3 Ω, and 1 at twice that. */
    @Test
    void pastHalfOfTheSteepestSlopeTheCutoffIsThatOfAShallowerOne() {
        for (double ohms : new double[] {33, 34, 66, 68, 200}) {
            Plan plan = CIRCUIT.with(Keys.SERIES_RESISTANCE, ohms - 6);
            assertThat(summary(plan, new MadeUpDevice(OscillatorTest::cubic), 0.01, 0, 70)
                            .scalars()
                            .get("cutoff_Hz"))
                    .isCloseTo(1 / (4 * Math.PI * ohms * MadeUpDevice.PLATES * 1e-6), withinPercentage(0.1));
        }
    }
}
