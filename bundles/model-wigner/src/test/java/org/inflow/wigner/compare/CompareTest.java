package org.inflow.wigner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.wigner.Bench.column;

import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.boundary.transparent.AnalyticBoundary;
import org.inflow.scheme.transfer.Transfer;
import org.inflow.schrodinger.Schrodinger;
import org.inflow.wigner.Bench;
import org.inflow.wigner.device.Devices;
import org.inflow.wigner.device.WignerKeys;
import org.junit.jupiter.api.Test;

class CompareTest {
    @Test
    void theSelfConsistentModelsAgreeOnASingleBarrier() {
        Plan plan = Devices.unchecked(Devices.barrier())
                .with(Keys.BIAS, Series.of(0.05))
                .with(WignerKeys.COHERENCE_LENGTH, 150);
        Result result = new Compare().run(plan, Bench.run(new Schrodinger(), new Transfer(), new AnalyticBoundary()));
        double schrodinger = column(result, "compare", "schrodinger_A_cm2")[0];
        double wigner = column(result, "compare", "wigner_A_cm2")[0];
        assertThat(result.failures()).isEmpty();
        assertThat(wigner).isGreaterThan(1e4).isCloseTo(schrodinger, withinPercentage(0.5));
        assertThat(column(result, "compare", "current_difference")[0]).isEqualTo(wigner / schrodinger - 1);
        assertThat(result.scalar("largest_density_difference")).isPositive().isLessThan(0.005);
    }
}
