package org.inflow.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ThresholdTest {
    /** A plate capacitor of 2e12 cm⁻² per volt above a threshold, with a thermal tail below it. */
    private static DoubleFunction<Optional<Uncertain>> channel(double threshold, double most) {
        return bias -> Optional.of(Uncertain.relative(
                Math.min(most, 2e12 * 0.026 * Math.log1p(Math.exp((bias - threshold) / 0.026))), 1e-3));
    }

    @Property(tries = 50, seed = "1")
    void theLineMeetsZeroAtThePlatesThresholdEvenIfTheChannelSaturates(@ForAll long seed, @ForAll boolean saturates) {
        double threshold = 0.3 - 6 * new Random(seed).nextDouble();
        assertThat(Threshold.of(channel(threshold, saturates ? 1.5e12 : 1e20), 0.8)
                        .orElseThrow()
                        .value())
                .isCloseTo(threshold, within(1e-3));
    }

    @Test
    void nearTheBarrierTheLineShortensAndThenThereIsNone() {
        assertThat(Threshold.of(channel(0.55, 1e20), 0.8).orElseThrow().value()).isCloseTo(0.55, within(3e-3));
        assertThat(Threshold.of(channel(0.7, 1e20), 0.8)).isEmpty();
    }
}
