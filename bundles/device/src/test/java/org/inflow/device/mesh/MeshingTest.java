package org.inflow.device.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.stack;
import static org.inflow.device.Bench.undoped;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;
import org.junit.jupiter.api.Test;

class MeshingTest {
    private static final Plan DIODE = stack(doped(10), undoped(2.5, 0.3), doped(7.5));

    private static Meshing meshing(Plan plan, boolean uniform) {
        return new Meshing(
                plan,
                new Meshing.Needs("the scheme", 6, uniform, 3),
                (layers, fineness) -> x -> fineness,
                Profile.constant(0));
    }

    private static Plan anyStack(SplittableRandom random) {
        return stack(IntStream.range(0, random.nextInt(1, 8))
                .mapToObj(i -> undoped(Math.pow(10, random.nextDouble(-2, 1.5)), 0.1 * (i % 2)))
                .toArray(Layer[]::new));
    }

    @Property(tries = 40, seed = "1")
    void everyInterfaceIsANodeAndEachLevelHalvesTheOneBefore(@ForAll long seed) {
        Plan plan = anyStack(new SplittableRandom(seed));
        for (Plan each : List.of(plan, plan.with(Keys.SPACING, 1), plan.with(Keys.CELLS, 200))) {
            Meshing meshing = meshing(each, false);
            Mesh coarse = meshing.mesh(0);
            Mesh fine = meshing.mesh(1);
            assertThat(Arrays.stream(fine.breaks()).mapToDouble(fine::node).toArray())
                    .containsExactly(plan.device().faces(), within(1e-9));
            assertThat(meshing.cells(1)).isEqualTo(fine.cells());
            for (int cell = 0; cell < coarse.cells(); cell++) {
                assertThat(coarse.width(cell)).isStrictlyBetween(0.0, 1 + 1e-9);
                assertThat(fine.node(2 * cell + 1)).isCloseTo(coarse.node(cell) + coarse.width(cell) / 2, within(1e-9));
            }
        }
    }

    @Property(tries = 20, seed = "1")
    void doublingTheCellsHalvesEachOfThem(@ForAll long seed) {
        Plan plan = anyStack(new SplittableRandom(seed));
        assertThat(meshing(plan.with(Keys.CELLS, 300), false).mesh(0).nodes())
                .containsExactly(
                        meshing(plan.with(Keys.CELLS, 150), false).mesh(1).nodes(), within(1e-9));
    }

    @Test
    void aUniformMeshLosesOrderAtInterfacesAndMoreIfItMissesThem() {
        assertThat(meshing(stack(doped(20)), true).losesOrder()).isFalse();
        assertThat(meshing(DIODE.with(Keys.CELLS, 40), true).order()).isEqualTo(2);
        assertThat(meshing(DIODE.with(Keys.CELLS, 41), true).order()).isEqualTo(1);
        assertThat(meshing(DIODE, true).cells(0))
                .as("the first count from 20 that fits")
                .isEqualTo(24);
    }

    @Test
    void cellsShrinkTowardsASmoothedStepAndWithTheTolerance() {
        Mesh mesh = meshing(Plan.of(new Device(DIODE.device().layers(), 0.02)), false)
                .mesh(0);
        assertThat(mesh.width(mesh.cellAt(10))).isLessThan(0.05);
        assertThat(mesh.width(0)).isGreaterThan(0.9);
        assertThat(meshing(DIODE.with(Keys.TOLERANCE, 1e-8), false).cells(0))
                .isGreaterThan(2 * meshing(DIODE, false).cells(0));
    }

    @Test
    void tooFewOrTooManyCellsAreRefusedByTheirKey() {
        assertThat(meshing(DIODE.with(Keys.CELLS, 3), false).cells(0)).isEqualTo(3);
        assertThatThrownBy(() -> meshing(DIODE.with(Keys.CELLS, 2), false))
                .hasMessageContainingAll("solver.cells", "3 distinct layers");
        assertThat(meshing(DIODE.with(Keys.CELLS, 6), true).cells(0)).isEqualTo(6);
        assertThatThrownBy(() -> meshing(DIODE.with(Keys.CELLS, 5), true)).hasMessageContaining("at least 6 cells");
        assertThatThrownBy(() -> meshing(DIODE.with(Keys.SPACING, 1e-6), false))
                .hasMessageContainingAll("solver.spacing", "the limit is");
    }

    @Test
    void aPatternStretchesWithItsLayers() {
        Mesh pattern = meshing(DIODE, false).mesh(0);
        Mesh stretched = meshing(MeshPattern.impose(pattern, stack(doped(10), undoped(5, 0.3), doped(7.5))), false)
                .mesh(0);
        assertThat(stretched.breaks()).isEqualTo(pattern.breaks());
        int cell = pattern.cellAt(11);
        assertThat(stretched.width(cell)).isCloseTo(2 * pattern.width(cell), within(1e-9));
    }

    @Test
    void sidesIntegrateAcrossAJump() {
        Mesh mesh = meshing(DIODE, false).mesh(0);
        Sides sides = new Sides(mesh, 4);
        double[] values = Arrays.stream(sides.positions())
                .map(x -> x < 10 ? x * x * x : 7)
                .toArray();
        assertThat(values).hasSize(mesh.size() + 2);
        assertThat(Vectors.dot(sides.weights(), values)).isCloseTo(2570, within(1e-4));
        assertThat(Vectors.dot(Interpolation.integrationWeights(mesh, 4), sides.integrating(values)))
                .isCloseTo(2570, within(1e-4));
        assertThat(sides.means(values)[mesh.breaks()[1]]).isCloseTo(503.5, within(1e-4));
    }
}
