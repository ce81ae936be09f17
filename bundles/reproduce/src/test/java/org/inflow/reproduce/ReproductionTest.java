package org.inflow.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import org.inflow.api.model.Run;
import org.inflow.api.result.Result;
import org.junit.jupiter.api.Test;

class ReproductionTest {
    @Test
    void onlyAClaimThatDoesNotHoldFailsTheRun() {
        Reproduction reproduction = new Reproduction(Run.of());
        reproduction.number("Table 1", "order", 4, 4.05, 0.1);
        reproduction.differs("Table 2", "error", 1, 2);
        reproduction.number("Table 3", "order", 4, 2, 0.1);
        reproduction.number("Table 4", "peak", 0.2, Double.NaN, 0.1);
        Result result = reproduction.result("");
        assertThat(result.failures()).hasSize(2).first().asString().contains("Table 3", "published 4, computed 2");
        assertThat(result.table("claims").column("verdict").texts())
                .containsExactly("holds", "differs; see warnings", "FAILS", "FAILS");
    }
}
