package org.inflow.device.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.device.Bench.EPSILON;
import static org.inflow.device.Bench.KT;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.root;
import static org.inflow.device.Bench.stack;
import static org.inflow.device.Bench.undoped;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;
import org.inflow.api.model.Calculation;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;
import org.inflow.device.Bench;
import org.inflow.device.Capacitor;
import org.inflow.device.MadeUpModel;
import org.inflow.device.analysis.StoredBias;
import org.inflow.device.physics.SheetCharge;
import org.inflow.device.transport.Part;
import org.inflow.device.transport.Transport;
import org.junit.jupiter.api.Test;

/** Two parts whose currents are given functions of their own biases. */
class PartsInSeriesTest {
    private static double resonant(double bias) {
        return bias * (1 + 30 * Math.exp(-Math.pow(bias / 0.1, 2)));
    }

    /** The first part has a well, so that its current may fall. */
    private static Plan plan(double reservoir) {
        return stack(
                        doped(reservoir),
                        undoped(8, 2),
                        undoped(4, 1.5),
                        undoped(8, 2),
                        doped(reservoir),
                        undoped(20, 2),
                        doped(reservoir))
                .with(Keys.TOLERANCE, 1e-3);
    }

    private static Transport joined(Plan plan, DoubleUnaryOperator first, DoubleUnaryOperator second) {
        List<Part> parts = List.of(
                new Part(
                        MadeUpModel.of(bands -> first.applyAsDouble(bands.bias()))
                                .on(Part.plan(plan, 0, 5)),
                        0,
                        1),
                new Part(
                        MadeUpModel.of(bands -> second.applyAsDouble(bands.bias()))
                                .on(Part.plan(plan, 4, 7)),
                        plan.device().faces()[4],
                        1));
        return new Extended(MadeUpModel.of(bands -> Double.NaN).on(plan)) {
            @Override
            public List<Part> parts() {
                return parts;
            }
        };
    }

    private static List<StoredBias> sweep(
            Plan plan, DoubleUnaryOperator first, DoubleUnaryOperator second, double... biases) {
        Calculation sweep = new SweepCalculation<>(
                new PartsInSeries(joined(plan.with(Keys.BIAS, Series.of(biases)), first, second)));
        List<StoredBias> points = new ArrayList<>();
        for (int i = 0; i < biases.length; i++) {
            points.add(new StoredBias(
                    sweep.solve(i, i == 0 ? Series.of() : points.get(i - 1).state()), Double.NaN));
        }
        return points;
    }

    @Property(tries = 6, seed = "1")
    void aRectifierAndAResistorShareTheBias(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double resistance = Math.pow(10, random.nextDouble(-3, 0));
        DoubleUnaryOperator rectifier = bias -> 1e-2 * Math.expm1(bias / KT);
        double[] biases = {random.nextDouble(0.01, 0.4), random.nextDouble(-0.2, -0.01)};
        for (StoredBias point : sweep(plan(80), bias -> bias / resistance, rectifier, biases)) {
            double own = root(bias -> bias + resistance * rectifier.applyAsDouble(bias) - point.bias(), -1, 1);
            assertThat(point.error()).isLessThan(1e-3);
            assertThat(point.current()).isCloseTo(rectifier.applyAsDouble(own), withinPercentage(100 * point.error()));
            assertThat(point.table("parts").orElseThrow().column("part_bias_V").get(1))
                    .isCloseTo(own, within(2e-4));
        }
    }

    @Test
    void capacitancesJoinAndTheBandFallsByTheWholeBias() {
        List<StoredBias> points = sweep(plan(80), bias -> bias, bias -> 3 * bias, 0, 0.2);
        Capacitor part = Capacitor.USUAL;
        assertThat(points.get(0).current()).isZero();
        // From nm⁻² per V to F/cm².
        double each = EPSILON
                / Constants.COULOMB
                / (part.thickness() + 2 * part.debye())
                * Constants.CHARGE
                * Constants.PER_CM2;
        assertThat(points.get(0).capacitance().orElseThrow()).isCloseTo(each / 2, withinPercentage(0.5));
        Table profile = points.get(1).table("profile").orElseThrow();
        int reservoir = (int)
                profile.column("x_nm").numbers().stream().filter(x -> x < 140).count();
        assertThat(profile.column("potential_eV").get(reservoir)).isCloseTo(-0.15, within(2e-4));
        assertThat(profile.column("potential_eV").get(profile.rows() - 1)).isCloseTo(-0.2, within(1e-5));
    }

    @Test
    void aLoadTooSoftForTheFallMakesItJumpWithHysteresis() {
        double resistance = 0.3;
        DoubleUnaryOperator total = bias -> bias + resistance * resonant(bias);
        DoubleUnaryOperator slope = bias -> total.applyAsDouble(bias + 1e-6) - total.applyAsDouble(bias - 1e-6);
        double upper = root(slope, 0.05, 0.12);
        double lower = root(slope, 0.12, 0.4);
        double between = (total.applyAsDouble(upper) + total.applyAsDouble(lower)) / 2;
        List<StoredBias> points =
                sweep(plan(80), PartsInSeriesTest::resonant, bias -> bias / resistance, between, 0.6, between, 0.2);
        boolean[] before = {true, false, false, true};
        for (int i = 0; i < before.length; i++) {
            StoredBias point = points.get(i);
            double own = root(
                    bias -> total.applyAsDouble(bias) - point.bias(), before[i] ? 0 : lower, before[i] ? upper : 1);
            assertThat(point.current()).isCloseTo(resonant(own), withinPercentage(100 * point.error()));
        }
        double error = new PartsInSeries(joined(plan(80), PartsInSeriesTest::resonant, PartsInSeriesTest::resonant))
                .jumpError();
        assertThat(points).extracting(point -> point.jump().isPresent()).containsExactly(false, true, false, true);
        assertThat(points.get(1).jump().orElseThrow()).isCloseTo(total.applyAsDouble(upper), within(error));
        assertThat(points.get(3).jump().orElseThrow()).isCloseTo(total.applyAsDouble(lower), within(error));
    }

    @Test
    void aStifferLoadFollowsTheFallWithoutAJump() {
        double resistance = 0.06;
        for (StoredBias point :
                sweep(plan(80), PartsInSeriesTest::resonant, bias -> bias / resistance, 0.11, 0.22, 0.33, 0.19, 0.1)) {
            double own = root(bias -> bias + resistance * resonant(bias) - point.bias(), 0, 1);
            assertThat(point.current()).isCloseTo(resonant(own), withinPercentage(100 * point.error()));
            assertThat(point.jump()).isEmpty();
        }
    }

    @Test
    void aPartThatFailsIsNamed() {
        assertThat(sweep(plan(80), bias -> bias, bias -> Double.NaN, 0.1)
                        .get(0)
                        .point()
                        .failure()
                        .orElseThrow())
                .contains("part 2 failed", "NaN");
    }

    @Test
    void aReservoirThatIsDepletedRightThroughEndsTheSweep() {
        List<StoredBias> points = sweep(plan(12), bias -> bias, bias -> 100 * bias, 0.02, 0.5);
        assertThat(points.get(0).converged()).isTrue();
        assertThat(points.get(1).point().failure().orElseThrow()).contains("depleted right through");
        assertThat(points.get(1).point().scalars()).containsKey(Validity.UNPHYSICAL);
    }

    @Test
    void aPartKeepsItsLayersValuesButNotTheFaceBeforeIt() {
        Plan whole = Bench.withValues(plan(80), LayerProperties.SHEET_CHARGE, 0, 1e11, 0, 0, 2e11, 3e11, 0)
                .with(Keys.POSITIONS, Series.of(1));
        assertThat(SheetCharge.of(Part.plan(whole, 0, 5)))
                .containsExactly(new SheetCharge(80, 1e-3), new SheetCharge(100, 2e-3));
        assertThat(SheetCharge.of(Part.plan(whole, 4, 7))).containsExactly(new SheetCharge(80, 3e-3));
        assertThat(Part.plan(whole, 4, 7).has(Keys.POSITIONS)).isFalse();
    }
}
