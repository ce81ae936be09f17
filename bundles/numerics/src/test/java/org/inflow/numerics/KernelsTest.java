package org.inflow.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.inflow.api.Constants;
import org.inflow.api.device.Mesh;
import org.junit.jupiter.api.Test;

class KernelsTest {
    @Test
    void constantsAreThoseOfCodata() {
        assertThat(Constants.KINETIC).isCloseTo(0.0380998211, within(1e-10));
        assertThat(Constants.COULOMB / (4 * Math.PI)).isCloseTo(1.43996455, within(1e-8));
    }

    @Property(tries = 40, seed = "1")
    void interpolationIsExactForPiecewisePolynomials(@ForAll @DoubleRange(min = 0, max = 3) double x) {
        Mesh mesh = new Mesh(new double[] {0, 0.1, 0.4, 0.7, 1, 1.3, 2, 2.2, 3}, new int[] {0, 4, 8});
        DoubleUnaryOperator kinked = at -> at < 1 ? Math.pow(at - 1, 3) : 5 * (at - 1) * at;
        double[] nodal = Arrays.stream(mesh.nodes()).map(kinked).toArray();
        assertThat(new Interpolation(mesh, new double[] {x}, 4).apply(nodal)[0])
                .isCloseTo(kinked.applyAsDouble(x), within(1e-12));
        assertThat(Vectors.dot(Interpolation.integrationWeights(mesh, 4), nodal))
                .isCloseTo(-0.25 + 5 * (26 / 3.0 - 4), within(1e-12));
    }

    @Test
    void mixingSolvesALinearMapThatDivergesByItself() {
        AndersonMixer mixer = new AndersonMixer(5);
        double[] x = new double[3];
        for (int step = 0; step < 6; step++) {
            x = Vectors.add(x, 1, mixer.step(x, new double[] {
                2 * (x[0] - 1), -5 * (x[1] - 2) + x[0] - 1, 0.3 * (3 - x[2])
            }));
        }
        assertThat(x).containsExactly(new double[] {1, 2, 3}, within(1e-9));
    }
}
