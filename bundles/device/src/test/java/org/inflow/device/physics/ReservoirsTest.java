package org.inflow.device.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.inflow.device.Bench.EPSILON;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.stack;
import static org.inflow.device.Bench.undoped;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.inflow.api.Constants;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.Capacitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReservoirsTest {
    private static List<Reservoirs.Stretch> between(Layer... middle) {
        List<Layer> layers = new ArrayList<>(List.of(doped(50), undoped(5, 0.3)));
        Collections.addAll(layers, middle);
        Collections.addAll(layers, undoped(5, 0.3), doped(50));
        return Reservoirs.candidates(stack(layers.toArray(Layer[]::new)));
    }

    @Test
    void aReservoirNeedsAMeanFreePathAndEightScreeningLengths() {
        assertThat(between(doped(45, 1e-2))).containsExactly(new Reservoirs.Stretch(2, 3, 1.5));
        assertThat(between(doped(4 * new Capacitor(1e-6, 0).debye(), 1e-6))
                        .get(0)
                        .size())
                .isCloseTo(0.5, within(1e-3));
        assertThat(between(undoped(100, 0))).isEmpty();
    }

    @Test
    void theLargestStretchCountsWithoutItsSpacers() {
        assertThat(between(doped(20, 1e-2), undoped(5, 0), doped(60, 1e-2)))
                .extracting(Reservoirs.Stretch::first)
                .containsExactly(4);
        assertThat(between(doped(5, 0.9e-4), doped(60, 1e-2)))
                .extracting(Reservoirs.Stretch::first)
                .containsExactly(3);
        assertThat(between(doped(5, 1.1e-4), doped(60, 1e-2)))
                .extracting(Reservoirs.Stretch::first)
                .containsExactly(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "last"})
    void underAMetalOnlyWhatIsNotDepletedCounts(String side) {
        double depleted = Math.sqrt(2 * EPSILON * 0.8 / (Constants.COULOMB * 1e-2));
        Function<Double, List<Reservoirs.Stretch>> under = thickness ->
                Reservoirs.candidates(stack(doped(thickness, 1e-2), undoped(5, 0.3), doped(thickness, 1e-2))
                        .with(Keys.METAL_BARRIER, 0.8)
                        .with(Keys.METAL_SIDE, side));
        Reservoirs.Stretch stretch = under.apply(depleted + 45).get(0);
        assertThat(stretch.first()).isEqualTo(side.equals("first") ? 0 : 2);
        assertThat(stretch.size()).isCloseTo(1.5, within(1e-9));
        assertThat(under.apply(0.99 * depleted)).isEmpty();
    }

    @Test
    void aGateOverABufferHasNone() {
        Plan gate = stack(undoped(100, 0), undoped(5, 0.3), doped(100, 1e-2)).with(Keys.METAL_BARRIER, 0.8);
        assertThat(Reservoirs.candidates(gate)).isEmpty();
    }
}
