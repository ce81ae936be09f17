package org.inflow.device.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.device.Bench.EPSILON;
import static org.inflow.device.Bench.root;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.SolveException;
import org.inflow.api.analysis.BiasSweep;
import org.inflow.api.analysis.Solution;
import org.inflow.api.model.Calculation;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Current;
import org.inflow.device.Bench;
import org.inflow.device.Capacitor;
import org.inflow.device.MadeUpModel;
import org.inflow.device.analysis.StoredBias;
import org.junit.jupiter.api.Test;

/**
 * A capacitor whose barrier stores charge while its middle is lowered by about 0.1 eV. That lowering gives charge, bias
 * and current in closed form, so the Z-shaped curve is known.
 */
class FoldTest {
    private static final Capacitor DIODE = Capacitor.USUAL;
    private static final double SHEET = 8e-3;

    private static final MadeUpModel MODEL = new MadeUpModel(
            (bands, positions) -> {
                double[] density = MadeUpModel.boltzmann(bands, positions);
                double stored = SHEET * filling(lowering(bands)) / DIODE.thickness();
                Arrays.setAll(
                        density,
                        i -> Math.abs(positions[i] - DIODE.middle()) < DIODE.thickness() / 2 ? stored : density[i]);
                return density;
            },
            bands -> Current.exact(bands.bias() == 0 ? 0 : current(lowering(bands))));

    /** The lowerings at which the charged branch ends, and the empty one. */
    private static final double UPPER = fold(0.09, 0.115);

    private static final double LOWER = fold(0.115, 0.16);

    private static double lowering(BandDiagram bands) {
        return Capacitor.HEIGHT - bands.bandEdge(new double[] {DIODE.middle()})[0];
    }

    private static double filling(double lowering) {
        return Math.exp(-Math.pow((lowering - 0.1) / 0.02, 2));
    }

    private static double current(double lowering) {
        return lowering + filling(lowering);
    }

    private static double bias(double lowering) {
        double step = Constants.COULOMB * SHEET * filling(lowering) / EPSILON;
        double width = DIODE.thickness();
        double before =
                root(field -> field * width / 2 + step * width / 8 - DIODE.bending(-field) - lowering, -0.05, 0.05);
        return (before + step / 2) * width + DIODE.bending(before + step) - DIODE.bending(-before);
    }

    private static double fold(double low, double high) {
        return root(lowering -> bias(lowering + 1e-6) - bias(lowering - 1e-6), low, high);
    }

    private static double exact(double bias, boolean charged) {
        return current(root(lowering -> bias(lowering) - bias, charged ? 0 : LOWER, charged ? UPPER : 0.4));
    }

    private static double between() {
        return (bias(UPPER) + bias(LOWER)) / 2;
    }

    @Test
    void aSweepKeepsToItsBranchAndSaysWhereThatEnded() {
        double[] biases = {between(), bias(UPPER) + 0.02, between(), bias(LOWER) - 0.02};
        boolean[] charged = {true, false, false, true};
        Calculation sweep = MODEL.prepare(DIODE.plan().with(Keys.BIAS, Series.of(biases)), Bench.run());
        List<StoredBias> points = new ArrayList<>();
        for (int i = 0; i < biases.length; i++) {
            StoredBias point = new StoredBias(
                    sweep.solve(i, i == 0 ? Series.of() : points.get(i - 1).state()), Double.NaN);
            assertThat(point.current()).isCloseTo(exact(biases[i], charged[i]), withinPercentage(100 * point.error()));
            points.add(point);
        }
        double error = new WholeStack(new MeshSolver(MODEL.on(DIODE.plan()))).jumpError();
        assertThat(points).extracting(point -> point.jump().isPresent()).containsExactly(false, true, false, true);
        assertThat(points.get(1).jump().orElseThrow()).isCloseTo(bias(UPPER), within(error));
        assertThat(points.get(3).jump().orElseThrow()).isCloseTo(bias(LOWER), within(error));
    }

    @Test
    void aTraceFindsBothFoldsAndTheBranchBetweenThem() {
        Result trace = new Trace().run(DIODE.plan().with(Keys.BIAS, Series.of(0, 0.6)), Bench.run(MODEL));
        assertThat(trace.failures()).isEmpty();
        Table errors = trace.table("scalar_errors");
        assertThat(errors.column("scalar").texts())
                .containsExactly("fold_1_bias_V", "fold_1_current_A_cm2", "fold_2_bias_V", "fold_2_current_A_cm2");
        double[] exact = {bias(UPPER), current(UPPER), bias(LOWER), current(LOWER)};
        for (int row = 0; row < exact.length; row++) {
            assertThat(errors.column("value").get(row))
                    .isCloseTo(exact[row], within(errors.column("error").get(row)));
        }
        Table curve = trace.table("trace");
        int[] middle = IntStream.range(0, curve.rows())
                .filter(row -> curve.column("branch").get(row) == 1)
                .toArray();
        int row = middle[middle.length / 2];
        double lowering = root(trial -> bias(trial) - curve.column("bias_V").get(row), UPPER, LOWER);
        assertThat(curve.column("current_A_cm2").get(row)).isCloseTo(current(lowering), withinPercentage(0.1));
        assertThat(curve.column("bias_V").get(curve.rows() - 1)).isEqualTo(0.6);
    }

    @Test
    void aTraceNeedsARangeAndPoissonsEquation() {
        assertThatThrownBy(() -> new Trace().run(DIODE.plan(), Bench.run(MODEL)))
                .hasMessageContaining("needs a range");
        Plan flat = DIODE.plan().with(Keys.BIAS, Series.of(0, 0.1)).with(Keys.POISSON, "none");
        assertThatThrownBy(() -> new Trace().run(flat, Bench.run(MODEL))).hasMessageContaining("no folds to trace");
    }

    @Test
    void furtherBiasesJumpOnlyWhenAskedToSolve() {
        BiasSweep sweep = new FurtherBiases<>(new WholeStack(new MeshSolver(MODEL.on(DIODE.plan()))), List.of());
        Solution start = sweep.solve(Series.of(), between()).orElseThrow();
        assertThat(start.current()).isCloseTo(exact(between(), true), withinPercentage(100 * start.error()));
        assertThat(sweep.solve(Series.of(), between())).containsSame(start);
        assertThat(sweep.follow(start.state(), 0.6).orElseThrow().bias())
                .isCloseTo(bias(UPPER), within(sweep.jumpError()));
        assertThat(sweep.follow(Series.of(), 0.6).orElseThrow().bias())
                .isCloseTo(bias(UPPER), within(sweep.jumpError()));
        Solution beyond = sweep.solve(start.state(), 0.6).orElseThrow();
        assertThat(beyond.jump()).isPresent();
        assertThat(beyond.current()).isCloseTo(exact(0.6, false), withinPercentage(100 * beyond.error()));
    }

    @Test
    void aFurtherBiasThatFailsIsLeftOut() {
        List<ToDoubleFunction<BandDiagram>> failing = List.of(
                bands -> Double.NaN,
                bands -> {
                    throw new SolveException("no");
                },
                bands -> {
                    throw new CancellationException();
                });
        for (ToDoubleFunction<BandDiagram> current : failing) {
            BiasSweep sweep = new FurtherBiases<>(
                    new WholeStack(new MeshSolver(MadeUpModel.of(current).on(DIODE.plan()))), List.of());
            assertThat(sweep.solve(Series.of(), 0.01)).isEmpty();
            assertThat(sweep.follow(Series.of(), 0.01).filter(Solution::converged))
                    .isEmpty();
        }
    }
}
