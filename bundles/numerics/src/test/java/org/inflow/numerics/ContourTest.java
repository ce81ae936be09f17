package org.inflow.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.Constants;
import org.inflow.numerics.band.SupplyFunction;
import org.junit.jupiter.api.Test;

class ContourTest {
    /**
     * A level at ε with g = 1/(ζ - ε) holds ∫ f dz from ε on, which is kT·ln(1 + exp(-ε/kT)). With a further factor
     * z - ζ it gives the subband's mean energy in the plane, which tests the inner rule.
     */
    @Property(tries = 25, seed = "1")
    void aLevelHoldsItsSubband(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double thermal = Constants.BOLTZMANN * 4 * Math.pow(100, random.nextDouble());
        double level = random.nextDouble(-0.15, 2 * thermal);
        List<Contour.Node> rule = Contour.of(new Contour.Shape(thermal, 16, 6, false));
        IntToDoubleFunction moment = power -> -rule.stream()
                        .map(node -> node.weight()
                                .divide(node.along().subtract(level))
                                .multiply(
                                        power == 0 ? Complex.ONE : node.total().subtract(node.along())))
                        .reduce(Complex.ZERO, Complex::add)
                        .getImaginary()
                / Math.PI;
        double end = Math.max(0, -level) + 40 * thermal;
        double mean = IntStream.range(0, 400)
                .mapToDouble(i -> new GaussRule(6)
                        .integrate(u -> u / (1 + Math.exp((level + u) / thermal)), end * i / 400, end * (i + 1) / 400))
                .sum();

        assertThat(rule).hasSizeLessThan(400);
        assertThat(moment.applyAsDouble(0))
                .isCloseTo(thermal * SupplyFunction.softplus(-level / thermal), within(1e-6));
        assertThat(moment.applyAsDouble(1)).isCloseTo(mean, within(1e-7));
    }

    @Test
    void aLevelFarBelowTheFootIsLeftOut() {
        double held = Contour.of(new Contour.Shape(0.025, 10, 6, true)).stream()
                .mapToDouble(
                        node -> node.weight().divide(node.along().add(0.35)).getImaginary())
                .sum();

        assertThat(held).isCloseTo(0, within(1e-5));
    }
}
