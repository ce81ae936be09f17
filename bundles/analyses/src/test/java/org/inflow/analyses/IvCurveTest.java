package org.inflow.analyses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inflow.api.analysis.SolvedBias;
import org.junit.jupiter.api.Test;

class IvCurveTest {
    private static Map<String, Double> merits(double... biasThenCurrent) {
        List<SolvedBias> points = IntStream.range(0, biasThenCurrent.length / 2)
                .<SolvedBias>mapToObj(
                        i -> MadeUpDevice.point(biasThenCurrent[2 * i], biasThenCurrent[2 * i + 1], 0, Double.NaN))
                .toList();
        return new MadeUpDevice(bias -> bias)
                .slow()
                .analysed(new IvCurve(), MadeUpDevice.PLAN, points)
                .scalars();
    }

    @Test
    void meritsDoNotDependOnOrderOrPolarityAndNeedARealTurn() {
        assertThat(merits(0.4, 9, 0.3, 2, 0.2, 8, 0.1, 4, 0, -1e-3))
                .containsEntry("peak_bias_V", 0.2)
                .containsEntry("peak_to_valley", 4.0);
        assertThat(merits(0, 0, -0.1, -6, -0.2, -2, -0.3, -3))
                .containsEntry("valley_bias_V", -0.2)
                .containsEntry("peak_to_valley", 3.0);
        assertThat(merits(0, 0, 0.1, 6, 0.2, 2)).containsKey("peak_bias_V").doesNotContainKey("peak_to_valley");
        assertThat(merits(0, 0, 0.1, 1, 0.2, 2)).isEmpty();
    }

    @Test
    void aDipCountsFromOnePercent() {
        assertThat(merits(0, 0, 0.1, 100, 0.2, 99.1, 0.3, 200)).isEmpty();
        assertThat(merits(0, 0, 0.1, 100, 0.2, 98.9, 0.3, 200)).containsEntry("peak_bias_V", 0.1);
    }
}
