package org.inflow.export.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.result.Result;
import org.junit.jupiter.api.Test;

class DelayTest {
    private static Delay delay(ModelDiode diode, double... biases) {
        Result result = diode.result("", biases, 1e11);
        return Delay.of(result, new Characteristic(result, 300)).orElseThrow();
    }

    private static double slope(PiecewiseCubic curve, double bias) {
        return Netlist.slope(Netlist.of(curve), bias, 1e-9);
    }

    /** Against frequency, as a simulator finds it from the netlist's curves. */
    private static DoubleFunction<Complex> admittance(Delay delay, double bias) {
        double steady = slope(delay.current, bias);
        double[] lagging = IntStream.range(0, delay.times.length)
                .mapToDouble(k -> slope(delay.source(k), bias))
                .toArray();
        return hertz -> {
            Complex sum = new Complex(
                    steady,
                    2 * Math.PI * hertz * delay.capacitances.floorEntry(bias).getValue());
            for (int k = 0; k < lagging.length; k++) {
                sum = sum.add(DelayFit.highPass(hertz, delay.times[k]).multiply(lagging[k]));
            }
            return sum;
        };
    }

    @Property(tries = 25, seed = "1")
    void theAdmittanceHoldsUpToTheMaximumFrequencyAndGainEndsThere(@ForAll long seed) {
        Random random = new Random(seed);
        ModelDiode diode = new ModelDiode(
                Math.pow(10, -13.5 + 3.5 * random.nextDouble()),
                Math.pow(10, -14 + 1.5 * random.nextDouble()),
                Math.pow(10, -3.5 + 1.3 * random.nextDouble()));
        // The last lies on the fall, and the steps are too coarse to give a slope.
        double[] biases = {0.1, 0.25, 0.34, 0.36};
        Delay delay = delay(diode, biases);

        assertThat(delay.misfit()).isLessThan(0.02);
        for (double bias : biases) {
            assertThat(Netlist.of(delay.current).applyAsDouble(bias)).isCloseTo(diode.current(bias), within(1e-15));
            DoubleFunction<Complex> admittance = admittance(delay, bias);
            for (double hertz = delay.band; hertz > 1e8; hertz /= 1.9) {
                Complex exact = diode.admittance(bias, hertz);
                assertThat(admittance.apply(hertz).subtract(exact).abs()).isLessThan(0.02 * exact.abs());
            }
        }
        DoubleFunction<Complex> falling = admittance(delay, 0.36);
        double highest = diode.maxFrequency(0.36);
        assertThat(falling.apply(0.95 * highest).reciprocal().getReal()).isLessThan(-ModelDiode.OHMS);
        for (double hertz = 1.05 * highest; hertz < 1e14; hertz *= 1.3) {
            assertThat(falling.apply(hertz).reciprocal().getReal()).isGreaterThan(-ModelDiode.OHMS);
        }
    }

    @Test
    void aFallThatTheStepsMissIsDelayedToo() {
        ModelDiode diode = new ModelDiode(2e-11, 1e-14, 1e-3);
        Delay delay = delay(diode, 0.1, 0.2, 0.28, 0.43, 0.5);

        double steady = slope(delay.current, 0.355);
        assertThat(steady).isLessThan(5 * Math.min(diode.slope(0.28), diode.slope(0.43)));
        assertThat(Math.abs(admittance(delay, 0.355).apply(3e11).getReal())).isLessThan(0.1 * -steady);
    }

    @Test
    void betweenTheBiasesItFollowsTheDiode() {
        ModelDiode diode = new ModelDiode(1e-12, 5e-14, 3e-3);
        double[] biases =
                IntStream.rangeClosed(0, 50).mapToDouble(i -> i / 100.0).toArray();
        Delay delay = delay(diode, biases);

        Arrays.stream(biases, 30, 40).map(bias -> bias + 0.005).forEach(bias -> {
            Complex exact = diode.admittance(bias, delay.band / 2);
            assertThat(admittance(delay, bias)
                            .apply(delay.band / 2)
                            .subtract(exact)
                            .abs())
                    .isLessThan(0.03 * exact.abs());
        });
    }
}
