package org.inflow.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.method.Domain;
import org.junit.jupiter.api.Test;

class GradedGridTest {
    private static double[] terms(GradedGrid.Nodes nodes, DoubleUnaryOperator function) {
        return IntStream.range(0, nodes.size())
                .mapToDouble(i -> nodes.weights()[i] * function.applyAsDouble(nodes.places()[i]))
                .toArray();
    }

    /** The square of a Lorentzian integrates to π/2 times its half-width, and its tails are negligible here. */
    @Property(tries = 100, seed = "1")
    void peaksOfAnyWidthCostFewNodesAndTheErrorIsKnown(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Domain.Peak> peaks = IntStream.range(0, random.nextInt(1, 20))
                .mapToObj(i -> new Domain.Peak(random.nextDouble(-0.2, 0.2), Math.pow(10, random.nextDouble(-7, -3))))
                .toList();
        DoubleUnaryOperator function = x -> peaks.stream()
                .mapToDouble(peak -> 2
                        / (Math.PI * peak.halfWidth() * peaks.size())
                        / Math.pow(1 + Math.pow((x - peak.centre()) / peak.halfWidth(), 2), 2))
                .sum();
        GradedGrid grid = new GradedGrid(-1, 1, 0.1, 0, peaks);
        GradedGrid.Nodes coarse = grid.nodes(1);
        GradedGrid.Nodes fine = coarse.halved();
        double[] terms = terms(coarse, function);

        assertThat(coarse.size()).isLessThan(22 + 34 * peaks.size());
        assertThat(Arrays.stream(terms).sum()).isCloseTo(1, within(GradedGrid.error(terms)));
        assertThat(GradedGrid.error(terms(fine, function))).isLessThan(1e-3);
        assertThat(Arrays.stream(terms(fine, function)).sum())
                .isCloseTo(1, within(GradedGrid.error(terms(fine, function))));
        assertThat(fine.places()).isSorted().contains(coarse.places());
    }

    @Test
    void anOriginLetsTheIntegrandStartAtFullHeight() {
        GradedGrid.Nodes nodes = new GradedGrid(1e-11, 3, Double.MAX_VALUE, 0.03, List.of()).nodes(0.4);

        assertThat(nodes.size()).isLessThan(22);
        assertThat(Arrays.stream(terms(nodes, x -> Math.exp(-x / 0.05))).sum()).isCloseTo(0.05, within(1e-8));
    }

    @Test
    void aPeakThatWasNotNamedShowsInTheError() {
        GradedGrid.Nodes nodes = new GradedGrid(-1, 1, 0.1, 0, List.of()).nodes(1);
        double[] terms = terms(nodes, x -> 0.02 / Math.PI / (Math.pow(x - 0.03, 2) + 0.02 * 0.02));

        assertThat(GradedGrid.error(terms))
                .isGreaterThan(Math.abs(Arrays.stream(terms).sum() - 1) / 2);
    }

    @Test
    void fractionsMapTheWholeRange() {
        double[] fractions = IntStream.range(0, 2000)
                .mapToDouble(i -> (i * 7 % 2000 + 0.5) / 2000)
                .toArray();
        GradedGrid grid = new GradedGrid(-0.5, 0, 0.2, 0, List.of(new Domain.Peak(-0.1, 1e-6)));

        assertThat(Arrays.stream(grid.atFractions(fractions, 2000))
                        .mapToDouble(node -> node.weight() / 2000)
                        .sum())
                .isCloseTo(0.5, within(1e-5));
    }
}
