package org.inflow.device.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.device.Bench.MASS;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.inflow.api.Constants;
import org.inflow.api.device.Mesh;
import org.inflow.numerics.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WavesTest {
    /** Carries the pairs (1, 0) and (0, 1) back across 4 nm. */
    private static double[] carried(int cells, DoubleUnaryOperator mass, DoubleUnaryOperator potential, double energy) {
        Mesh mesh = Mesh.uniform(0, 4, cells);
        double[] at = MagnusCell.samples(mesh);
        MagnusCell[] all = MagnusCell.of(
                mesh,
                Arrays.stream(at).map(mass).toArray(),
                Arrays.stream(at).map(potential).toArray());
        double[] pairs = {1, 0, 0, 1};
        for (int cell = cells - 1; cell >= 0; cell--) {
            all[cell].carryBack(energy, pairs);
        }
        return pairs;
    }

    /** The heights lie on both sides of the series' limit. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, -0.051, -0.049, 0.049, 0.051, 1})
    void aFlatCellIsExact(double height) {
        double phase = 4 * Math.sqrt(MASS * Math.abs(height) / Constants.KINETIC);
        double[] pairs = carried(1, x -> MASS, x -> height, 0);
        assertThat(pairs[0]).isCloseTo(height > 0 ? Math.cosh(phase) : Math.cos(phase), withinPercentage(1e-9));
        assertThat(pairs[2])
                .isCloseTo(
                        -4 * MASS / phase * (height > 0 ? Math.sinh(phase) : Math.sin(phase)), withinPercentage(1e-9));
    }

    @Test
    void gradedCellsConserveFluxAndErrAsTheSixthPower() {
        Function<Integer, double[]> graded =
                cells -> carried(cells, x -> MASS * (1 + x / 4), x -> 0.3 * Math.sin(x), 0.2);
        double[] coarse = graded.apply(8);
        double[] exact = graded.apply(256);
        assertThat(coarse[0] * coarse[3] - coarse[1] * coarse[2]).isCloseTo(1, within(1e-12));
        assertThat(Vectors.distance(coarse, exact) / Vectors.distance(graded.apply(16), exact))
                .isCloseTo(64, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-25, -2000})
    void aNarrowStateIsSharedByItsWidthsHoweverSmall(double log) {
        NarrowState state = new NarrowState(0.1, new double[0], log, log + Math.log(3), log + Math.log(4));
        assertThat(state.share(1)).isCloseTo(3.0 / 8, within(1e-12));
        assertThat(state.logPeakTransmission()).isCloseTo(Math.log(4 * 3.0 / 64), within(1e-12));
        assertThat(state.width()).isCloseTo(8 * Math.exp(log), within(1e-22));
    }

    @Test
    void aStateThatNothingReachesIsEmpty() {
        NarrowState state = new NarrowState(0.1, new double[0], Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        assertThat(List.of(state.share(0), state.share(1), state.width())).containsOnly(0.0);
    }
}
