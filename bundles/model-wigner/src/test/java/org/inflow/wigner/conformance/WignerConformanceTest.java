package org.inflow.wigner.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.model.Conformance;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.Collocation;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.Upstream;
import org.inflow.api.wigner.WignerBoundary;
import org.inflow.api.wigner.WignerScheme;
import org.inflow.boundary.inflow.InflowBoundary;
import org.inflow.scheme.wigner.Central;
import org.inflow.scheme.wigner.Gauss4;
import org.inflow.scheme.wigner.Upwind1;
import org.inflow.scheme.wigner.Upwind2;
import org.inflow.wigner.Bench;
import org.junit.jupiter.api.Test;

class WignerConformanceTest {
    private record Plugin(int order, Rule rule) implements WignerScheme {
        @Override
        public Description description() {
            return Description.of("plugin", "A third party's scheme");
        }
    }

    /** An end that sends back a share of each mode, and emits the rest. */
    private record Mirror(double share) implements WignerBoundary {
        @Override
        public Description description() {
            return Description.of("mirror", "A partly reflecting contact");
        }

        @Override
        public Injection inject(End end, Plan plan) {
            List<Series> rows = IntStream.range(0, end.entering().size())
                    .mapToObj(i -> Series.of(IntStream.range(0, end.leaving().size())
                            .mapToDouble(j -> i == j ? share : 0)
                            .toArray()))
                    .toList();
            return new Injection(
                    Series.of(end.supply().stream().map(f -> (1 - share) * f).toArray()), rows);
        }
    }

    private static List<Conformance.Finding> verify(Service service) {
        return new WignerConformance().verify(service, Bench.run());
    }

    @Test
    void soundMethodsPass() {
        double offset = Math.sqrt(0.15);
        Upstream.Formula trapezoid = new Upstream.Formula(Series.of(1, -1), Series.of(0.5, 0.5));
        Upstream.Formula second = new Upstream.Formula(Series.of(1.5, -2, 0.5), Series.of(1, 0, 0));
        Upstream.Formula third = new Upstream.Formula(Series.of(11 / 6.0, -3, 1.5, -1 / 3.0), Series.of(1, 0, 0, 0));
        for (Service service : List.of(
                new Upwind1(),
                new Upwind2(),
                new Central(),
                new Gauss4(),
                new InflowBoundary(),
                new Mirror(0.3),
                new Plugin(2, Collocation.at(0.5)),
                new Plugin(4, Collocation.at(0, 0.5, 1)),
                new Plugin(6, Collocation.at(0.5 - offset, 0.5, 0.5 + offset)),
                new Plugin(3, Upstream.of(trapezoid, second, third)))) {
            assertThat(verify(service)).as(service.toString()).isNotEmpty().allMatch(Conformance.Finding::passed);
        }
    }

    @Test
    void aFalseOrderFails() {
        assertThat(verify(new Plugin(4, Collocation.at(0.25, 0.75))))
                .anyMatch(finding -> !finding.passed() && finding.detail().contains("claimed 4"));
    }

    @Test
    void aBoundaryThatAmplifiesFails() {
        assertThat(verify(new Mirror(1.2)))
                .anyMatch(finding -> !finding.passed() && finding.check().contains("flux"));
    }
}
