package org.inflow.wigner.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.wigner.Bench.column;
import static org.inflow.wigner.Bench.paper;
import static org.inflow.wigner.Bench.rows;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.inflow.api.InputException;
import org.inflow.api.model.Calculation;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.wigner.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodicModelTest {
    private static final Series QUARTERS = Series.of(-0.5, -0.25, 0, 0.25, 0.5);

    private static Result solve(Plan plan) {
        return Bench.run().solve(plan);
    }

    private static double[] density(Plan plan) {
        return column(solve(plan.with(Keys.POSITIONS, QUARTERS)), "profile", "density");
    }

    /** The values come from a separate program that assembles the same equations and solves them as one band matrix. */
    @ParameterizedTest
    @CsvSource({
        "upwind1, 25600, 0.02878012836, -0.1827183288",
        "upwind2, 100, 0.02927527216, -0.1815102602",
        "central, 100, 0, -0.1919644289"
    })
    void solvesThePapersDifferenceEquations(String scheme, int cells, double symmetryError, double density) {
        Result result =
                solve(paper().with(Keys.SCHEME, scheme).with(Keys.CELLS, cells).with(Keys.POSITIONS, QUARTERS));
        assertThat(result.scalar("symmetry_error")).isCloseTo(symmetryError, within(1e-10));
        assertThat(column(result, "profile", "density")[1]).isCloseTo(density, within(1e-9));
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"upwind1, 12800, 1", "upwind2, 800, 2", "central, 200, 2", "gauss4, 100, 4"})
    void convergesWithItsOrder(String scheme, int cells, double order) {
        Plan plan = paper().with(PeriodicKeys.MODES, 15).with(PeriodicKeys.COSINES, Series.of(5, 5));
        double exact = density(plan.with(Keys.CELLS, 4000))[1];
        double coarse = density(plan.with(Keys.SCHEME, scheme).with(Keys.CELLS, cells))[1] - exact;
        double fine = density(plan.with(Keys.SCHEME, scheme).with(Keys.CELLS, 2 * cells))[1] - exact;
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order, within(0.1));
    }

    @Test
    void keepsItsDigitsWhereALongFormulaHasGrowingRoots() {
        Plan plan = paper().with(Keys.SCHEME, "upwind2").with(PeriodicKeys.MODES, 15);
        double coarse = solve(plan.with(Keys.CELLS, 1600)).scalar("symmetry_error");
        assertThat(solve(plan.with(Keys.CELLS, 12800)).scalar("symmetry_error"))
                .isCloseTo(coarse / 512, withinPercentage(5));
    }

    @Property(tries = 25, seed = "1")
    void anEvenPotentialGivesAnEvenSolutionAndOneCurrent(@ForAll long seed) {
        Random random = new Random(seed);
        Result result = solve(paper().with(PeriodicKeys.PERIOD, random.nextDouble(0.5, 1.5))
                .with(PeriodicKeys.COSINES, Series.of(random.doubles(4, -8, 8).toArray()))
                .with(PeriodicKeys.SHIFT, random.nextDouble(0.05, 0.95))
                .with(PeriodicKeys.INFLOW, rows(new double[] {random.nextInt(3), random.nextDouble()}, new double[] {
                    -1 - random.nextInt(3), random.nextDouble()
                }))
                .with(Keys.CELLS, 60 + random.nextInt(2)));
        assertThat(result.scalar("symmetry_error")).isLessThan(1e-9);
        double[] current = column(result, "profile", "current");
        assertThat(Arrays.stream(current)
                        .map(value -> Math.abs(value - current[0]))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-8);
    }

    @Test
    void anUnevenPotentialDoesNot() {
        Plan plan = paper().with(PeriodicKeys.SINES, Series.of(0, 5));
        double error = solve(plan.with(Keys.CELLS, 200)).scalar("symmetry_error");
        assertThat(error).isGreaterThan(0.1);
        assertThat(solve(plan.with(Keys.CELLS, 400)).scalar("symmetry_error")).isCloseTo(error, withinPercentage(1));
    }

    /** For a weak V = b sin 2κx, first-order theory gives f₁ = -b sin(2κx)/(2κv₁). */
    @Test
    void aWeakSineScattersAsPerturbationTheorySays() {
        Result result = solve(paper().with(PeriodicKeys.COSINES, Series.of(0))
                .with(PeriodicKeys.SINES, Series.of(1e-4))
                .with(Keys.POSITIONS, Series.of(0.25))
                .with(Keys.CELLS, 100));
        assertThat(column(result, "distribution", "f")[41])
                .isCloseTo(-1e-4 / (3 * Math.PI * Math.PI), withinPercentage(0.01));
    }

    @Test
    void thePropagatorsFromTheCentreToOppositePointsAreEqual() {
        DMatrixRMaj right = propagator(0, 0.3);
        assertThat(MatrixFeatures_DDRM.isIdentical(right, propagator(0, -0.3), 1e-10))
                .isTrue();
        assertThat(MatrixFeatures_DDRM.isIdentity(right, 0.1)).isFalse();
        assertThat(MatrixFeatures_DDRM.isIdentity(CommonOps_DDRM.mult(propagator(0.3, 0), right, null), 1e-9))
                .isTrue();
        assertThat(MatrixFeatures_DDRM.isIdentical(
                        CommonOps_DDRM.mult(propagator(0.1, 0.3), propagator(0, 0.1), null), right, 1e-9))
                .isTrue();
    }

    private static DMatrixRMaj propagator(double from, double to) {
        Plan plan = paper().with(PeriodicKeys.MODES, 10)
                .with(Keys.CELLS, 100)
                .with(PeriodicKeys.PROPAGATOR, Series.of(from, to));
        return DMatrixRMaj.wrap(21, 21, column(solve(plan), "propagator", "value"));
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 17})
    void samplesGiveTheirCosineSeries(int count) {
        FourierPotential potential = new FourierPotential(1, new double[] {3, 7, -4, 2.5}, new double[0]);
        Series samples = Series.of(IntStream.range(0, count)
                .mapToDouble(j -> potential.at(j / 16.0 - 0.5))
                .toArray());
        Plan plan = paper().with(Keys.CELLS, 100);
        assertThat(density(plan.without(PeriodicKeys.COSINES).with(PeriodicKeys.SAMPLES, samples)))
                .containsExactly(density(plan.with(PeriodicKeys.COSINES, Series.of(3, 7, -4, 2.5))), within(1e-10));
    }

    @Test
    void choosesAMeshThatMeetsTheTolerance() {
        Plan plan = paper().with(Keys.SCHEME, "central").with(Keys.TOLERANCE, 1e-5);
        assertThat(density(plan)).containsExactly(density(paper().with(Keys.CELLS, 800)), within(1e-5));
    }

    @Test
    void theClassicalBeamIsReflected() {
        Result result = solve(
                paper().with(PeriodicKeys.DYNAMICS, "classical").with(Keys.POSITIONS, Series.of(-0.5, -0.47, 0, 0.5)));
        double speed = Math.sqrt(Math.PI * Math.PI / 4 - 40 * (1 + Math.cos(2 * Math.PI * 0.47)));
        assertThat(column(result, "profile", "density"))
                .containsExactly(new double[] {2, Math.PI / speed, 0, 0}, within(1e-9));
        assertThat(column(result, "profile", "current")).containsExactly(new double[4], within(1e-9));
        assertThat(result.scalar("symmetry_error")).isGreaterThan(0.1);
    }

    /** A Maxwellian from both sides gives the barometric formula. */
    @Test
    void aClassicalGasIsInEquilibrium() {
        Plan plan = paper().without(PeriodicKeys.INFLOW)
                .with(PeriodicKeys.GAUSSIANS, rows(new double[] {0, 6, 1}))
                .with(PeriodicKeys.DYNAMICS, "classical");
        double[] expected = DoubleStream.of(0, 20, 40, 20, 0)
                .map(v -> 6 * Math.sqrt(2 * Math.PI) * Math.exp(-v / 36))
                .toArray();
        assertThat(density(plan)).containsExactly(expected, within(1e-5));
    }

    /** Without a potential the inflow passes unchanged, so the moments are those of the Gaussians. */
    @Test
    void aSmoothInflowIsIntegratedOverTheShift() {
        Plan plan = smooth().with(PeriodicKeys.COSINES, Series.of(0));
        Result result = solve(plan);
        assertThat(column(result, "profile", "density")[1])
                .isCloseTo(Math.sqrt(2 * Math.PI) * 2, withinPercentage(1e-3));
        assertThat(column(result, "profile", "current")[1])
                .isCloseTo(Math.sqrt(2 * Math.PI) * 2 * 4, withinPercentage(1e-3));
    }

    @Test
    void quadraturesAgreeOnTheContinuousSolutionAndItIsEven() {
        double[] density = density(smooth());
        assertThat(density[1]).isCloseTo(density[3], within(1e-6));
        assertThat(density(smooth().with(Keys.QUADRATURE, "adaptive-simpson"))).containsExactly(density, within(1e-3));
        // The midpoint rule over single lattices converges fast to the same principal value.
        double sum = IntStream.range(0, 40)
                .mapToDouble(i -> density(smooth().with(PeriodicKeys.SHIFT, (i + 0.5) / 40))[2])
                .sum();
        assertThat(density[2]).isCloseTo(sum * Math.PI / 40, within(1e-4));
    }

    private static Plan smooth() {
        return paper().without(PeriodicKeys.INFLOW)
                .with(PeriodicKeys.GAUSSIANS, rows(new double[] {4, 2, 1}))
                .with(PeriodicKeys.MODES, 16)
                .with(Keys.CELLS, 100)
                .with(Keys.POSITIONS, QUARTERS);
    }

    @Test
    void failsWhereRoundingSwampsTheSolution() {
        Plan plan = paper().with(Keys.CELLS, 200);
        assertThat(solve(plan.with(PeriodicKeys.COSINES, Series.of(300, 300))).failures())
                .singleElement()
                .asString()
                .contains("double precision");
        Result strong = solve(plan.with(PeriodicKeys.COSINES, Series.of(80, 80)));
        assertThat(strong.failures()).isEmpty();
        assertThat(column(strong, "profile", "density")[200]).isCloseTo(1, within(1e-6));
    }

    @Test
    void warnsOfTooFewModes() {
        assertThat(solve(paper().with(PeriodicKeys.MODES, 3)).warnings())
                .singleElement()
                .asString()
                .contains("periodic.modes");
    }

    @Test
    void refusesWhatCannotBeSolved() {
        refused(paper().with(PeriodicKeys.SHIFT, 0), "velocity at zero");
        refused(paper().with(PeriodicKeys.SHIFT, 1), "velocity at zero");
        refused(paper().with(PeriodicKeys.INFLOW, rows(new double[] {41, 1})), "mode 41");
        refused(paper().with(Keys.POSITIONS, Series.of(0.6)), "outside");
        refused(paper().without(PeriodicKeys.COSINES).with(PeriodicKeys.SAMPLES, Series.of(0, 1, 2, 3)), "not even");
        refused(
                paper().with(Keys.SCHEME, "upwind2")
                        .with(PeriodicKeys.MODES, 2000)
                        .with(Keys.CELLS, 1_000_000),
                "GB");
    }

    private static void refused(Plan plan, String words) {
        assertThatThrownBy(() -> new PeriodicModel().prepare(plan, Bench.run()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void stopsWhenCancelled() {
        Calculation calculation = new PeriodicModel().prepare(paper(), Bench.run());
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> calculation.solve(0, Series.of())).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
