package org.inflow.device.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.inflow.api.InputException;
import org.inflow.api.model.Calculation;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.Capacitor;
import org.inflow.device.transport.HeapUse;
import org.junit.jupiter.api.Test;

class HeapCheckTest {
    private static final Plan PLAN = Capacitor.USUAL.plan().with(Keys.CELLS, 100);
    private static final double HEAP = (double) Runtime.getRuntime().maxMemory();

    private static Calculation prepare(Plan plan, HeapUse use) {
        return new SweepCalculation<>(new WholeStack(
                new MeshSolver(new Extended(Capacitor.USUAL.model().on(plan)) {
                    @Override
                    public HeapUse heapUse(long nodes, long positions) {
                        return use;
                    }
                })));
    }

    @Test
    void workThatWouldNotFitBlamesTheMesh() {
        assertThat(prepare(PLAN, new HeapUse(0.98 * HEAP, 0)).points()).isEqualTo(1);
        assertThatThrownBy(() -> prepare(PLAN, new HeapUse(HEAP, 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("solver.cells", "coarser mesh");
    }

    @Test
    void rowsThatWouldNotFitBlameTheBiases() {
        HeapUse use = new HeapUse(0, HEAP / 400);
        assertThat(prepare(PLAN.with(Keys.BIAS, Series.of(0, 1)), use).points()).isEqualTo(2);
        assertThatThrownBy(() -> prepare(PLAN.with(Keys.BIAS, Series.of(0, 1, 2)), use))
                .hasMessageContainingAll("study.bias", "fewer biases");
    }
}
