package org.inflow.web.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.inflow.api.result.Result;
import org.inflow.figures.Merits;
import org.junit.jupiter.api.Test;

class FactTest {
    @Test
    void aRunIsHeadedByItsLocatedPeakAndNotTheSampledOne() {
        Map<String, Double> scalars = Map.of("peak_current_A_cm2", 85.0, "located_peak_current_A_cm2", 100.0);

        assertThat(Fact.of(Merits.headline(
                        new Result("", "", List.of(), List.of(), scalars, List.of(), List.of(), List.of(), 0))))
                .containsExactly(new Fact("Located peak current (A/cm²)", "100"));
    }
}
