package org.inflow.analyses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

class ExtremaTest {
    /** Biases and currents alternate; a current of NaN is a point that failed. */
    private static List<String> turns(double error, double... curve) {
        Table table = new Extrema()
                .table(IntStream.range(0, curve.length / 2)
                        .<SolvedBias>mapToObj(
                                i -> MadeUpDevice.point(curve[2 * i], curve[2 * i + 1], error, Double.NaN))
                        .toList());
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.column("sweep").texts().get(row) + " "
                        + table.column("kind").texts().get(row) + " "
                        + table.column("bias_V").get(row) + " "
                        + table.column("current_A_cm2").get(row) + " "
                        + table.column("peak_to_valley").get(row))
                .toList();
    }

    @Test
    void everyTurnIsListedAndNoEnd() {
        assertThat(turns(1e-3, 0, 0, 1, 2, 2, 1, 3, Double.NaN, 4, 90, 5, 30, 6, 40, 7, 35))
                .containsExactly(
                        "rising peak 1.0 2.0 NaN",
                        "rising valley 2.0 1.0 2.0",
                        "rising peak 4.0 90.0 NaN",
                        "rising valley 5.0 30.0 3.0",
                        "rising peak 6.0 40.0 NaN");
        assertThat(turns(1e-3, 1, 5, 2, 1, 3, 2)).containsExactly("rising valley 2.0 1.0 NaN");
        assertThat(turns(1e-3, 1, 5)).isEmpty();
    }

    @Test
    void eachPolarityAndDirectionHasItsOwn() {
        assertThat(turns(1e-3, -3, -5, -2, -1, -1, -4, 0, 0, 1, 4, 2, 6, 3, 2, 2, 1, 1, 4, 0, 0))
                .containsExactly(
                        "rising peak 2.0 6.0 NaN",
                        "rising peak -1.0 -4.0 NaN",
                        "rising valley -2.0 -1.0 4.0",
                        "falling peak 1.0 4.0 NaN",
                        "falling valley 2.0 1.0 4.0");
    }

    @Test
    void aDipCountsOnlyBeyondTheErrorsOfBothPoints() {
        double[] curve = {0, 0, 1, 101, 2, 99, 3, 200};
        assertThat(turns(0.0099, curve)).hasSize(2);
        assertThat(turns(0.0101, curve)).isEmpty();
    }

    @Test
    void noiseWithinTheErrorAddsNoTurn() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            double[] curve = IntStream.range(0, 1000)
                    .mapToDouble(i -> i % 2 == 0
                            ? i / 100.0
                            : (2 + Math.sin(i / 100.0)) * (1 + 0.0099 * (2 * random.nextDouble() - 1)))
                    .toArray();
            assertThat(turns(0.01, curve)).hasSize(3);
        }
    }
}
