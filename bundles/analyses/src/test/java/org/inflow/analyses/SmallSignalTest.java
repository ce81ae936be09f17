package org.inflow.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.analyses.MadeUpDevice.PLAN;
import static org.inflow.analyses.MadeUpDevice.PLATES;
import static org.inflow.analyses.MadeUpDevice.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.analysis.SolvedBias;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Keys;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

class SmallSignalTest {
    /** A cubic with its peak of 3000 at 0.3 V and its valley of 1000 at 0.5 V, shifted in bias. */
    private static DoubleUnaryOperator cubic(double shift) {
        return bias -> {
            double u = (bias - 0.4 - shift) / 0.1;
            return 2000 + 500 * (u * u * u - 3 * u);
        };
    }

    private static List<SolvedBias> sweep(DoubleUnaryOperator current, double step, int from, int to) {
        return new MadeUpDevice(current).sweep(step, from, to);
    }

    private static Table smallSignal(List<SolvedBias> sweep) {
        return new MadeUpDevice(bias -> bias)
                .slow()
                .analysed(new SmallSignal(), PLAN, sweep)
                .tables()
                .get(0);
    }

    private static double[] column(Table table, String heading) {
        return table.column(heading).numbers().toArray();
    }

    @Property(tries = 30, seed = "1")
    void platesAndAParabolaAreExactOnAnySteps(@ForAll long seed) {
        Random random = new Random(seed);
        double direction = random.nextBoolean() ? 1 : -1;
        double[] biases =
                random.doubles(6).sorted().map(bias -> direction * bias).toArray();
        List<SolvedBias> sweep = Arrays.stream(biases)
                .<SolvedBias>mapToObj(bias -> point(bias, bias * bias, 0, Double.NaN))
                .toList();

        Table table = smallSignal(sweep);

        for (int row = 0; row < biases.length; row++) {
            assertThat(table.column("conductance_S_cm2").get(row)).isCloseTo(2 * biases[row], within(1e-8));
            assertThat(table.column("capacitance_F_cm2").get(row)).isCloseTo(PLATES, withinPercentage(1e-6));
        }
    }

    @Test
    void nothingIsDifferencedAcrossAJump() {
        List<SolvedBias> loop = new ArrayList<>(sweep(bias -> 100 * bias, 0.1, 0, 2));
        loop.add(point(0.3, 3, 0, 0.27));
        loop.addAll(sweep(bias -> 10 * bias, 0.1, 4, 5));
        loop.add(point(0.25, 2.5 + 1, 0, 0.26));

        Table table = smallSignal(loop);

        assertThat(Arrays.copyOf(column(table, "conductance_S_cm2"), 6))
                .containsExactly(new double[] {100, 100, 100, 10, 10, 10}, within(1e-9));
        assertThat(table.column("conductance_S_cm2").get(6)).isNaN();
        assertThat(column(table, "branch")).containsExactly(1, 1, 1, 2, 2, 2, 3);
    }

    @Test
    void aResistanceWithoutAnAreaIsRefused() {
        assertThatThrownBy(() -> Circuit.of(PLAN.with(Keys.SERIES_RESISTANCE, 4.0)))
                .hasMessageContaining("area");
    }

    @Property(tries = 30, seed = "1")
    void theOrderOfTheBiasesDoesNotMatterOnOneCurve(@ForAll long seed) {
        List<SolvedBias> ordered = sweep(cubic(0), 0.04, 6, 15);
        List<SolvedBias> shuffled = new ArrayList<>(ordered);
        shuffled.add(ordered.get(3));
        Collections.shuffle(shuffled, new Random(seed));

        double[] expected = column(smallSignal(ordered), "conductance_S_cm2");

        assertThat(column(smallSignal(shuffled), "conductance_S_cm2"))
                .containsExactly(shuffled.stream()
                        .mapToDouble(point -> expected[ordered.indexOf(point)])
                        .toArray());
    }

    @Test
    void passesThatDisagreeAreKeptApart() {
        List<SolvedBias> loop = new ArrayList<>(sweep(bias -> 100 * bias, 0.1, 1, 3));
        loop.addAll(List.of(point(0.2, 5, 0, Double.NaN), point(0.15, 4, 0, Double.NaN)));

        assertThat(smallSignal(loop).column("conductance_S_cm2").get(0)).isCloseTo(100, within(1e-9));
    }

    @Test
    void aBiasThatReturnsWithRoundingIsNoNeighbour() {
        List<SolvedBias> loop = new ArrayList<>(sweep(bias -> 100 * bias, 0.1, 1, 3));
        loop.add(point(0.2 + 1e-12, 20.001, 0, Double.NaN));

        assertThat(column(smallSignal(loop), "conductance_S_cm2"))
                .containsExactly(new double[] {100, 100, 100, 100}, within(0.1));
    }
}
