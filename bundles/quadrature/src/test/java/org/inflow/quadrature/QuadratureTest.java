package org.inflow.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Series;
import org.junit.jupiter.api.Test;

class QuadratureTest {
    private static Quadrature.Integral integrate(
            Quadrature rule, Domain domain, double accuracy, DoubleUnaryOperator function) {
        return rule.integrate(
                QuadratureConformance.of(function),
                domain,
                new Quadrature.Accuracy(accuracy, Series.of(0)),
                Workers.serial());
    }

    @Test
    void oneKronrodPanelIsExactToDegree31AndItsGaussRuleTo19() {
        for (int degree = 0; degree <= 31; degree++) {
            int power = degree;
            Quadrature.Integral integral = integrate(new Resonant(), Domain.of(0, 1), 1, x -> Math.pow(x, power));
            assertThat(integral.evaluations()).isEqualTo(21);
            assertThat(integral.values().get(0) * (power + 1)).isCloseTo(1, within(1e-14));
            assertThat(integral.error() < 1e-14).as("degree " + degree).isEqualTo(degree <= 19);
        }
    }

    @Property(tries = 40, seed = "1")
    void aLorentzianCostsOnlyTheLogarithmOfItsWidth(
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double centre,
            @ForAll @DoubleRange(min = 2, max = 9) double digits) {
        double width = Math.pow(10, -digits);
        Domain domain = new Domain(0, 1, Series.of(), List.of(new Domain.Peak(centre, width)), List.of(), 1);
        Quadrature.Integral integral =
                integrate(new Resonant(), domain, 1e-6, x -> width / (Math.pow(x - centre, 2) + width * width));
        assertThat(integral.values().get(0))
                .isCloseTo(Math.atan((1 - centre) / width) + Math.atan(centre / width), within(1e-6));
        assertThat(integral.evaluations()).isLessThan((int) (80 * digits + 100));
    }

    @Test
    void anInverseSquareRootAtAnEdgeNeedsNoRefinement() {
        Quadrature.Integral integral = integrate(
                new Resonant(),
                new Domain(0, 1, Series.of(0.36), List.of(), List.of(), 1),
                1e-10,
                x -> 1 / Math.sqrt(Math.abs(x - 0.36)));
        assertThat(integral.values().get(0)).isCloseTo(2.8, within(1e-11));
        assertThat(integral.evaluations()).isEqualTo(42);
    }

    @Test
    void noiseEndsTheRefinementAndIsReported() {
        Quadrature.Integral integral =
                integrate(new Resonant(), Domain.of(0, 1), 1e-14, x -> 1 + 1e-9 * Math.sin(1e12 * x));
        assertThat(integral.error()).isBetween(1e-12, 1e-8);
        assertThat(integral.evaluations()).isLessThan(5000);
    }
}
