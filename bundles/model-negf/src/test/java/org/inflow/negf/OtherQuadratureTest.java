package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.negf.Bench.layer;

import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.method.Domain;
import org.inflow.api.method.Integrand;
import org.inflow.api.method.Quadrature;
import org.inflow.api.model.Run;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.negf.flow.Accuracy;
import org.inflow.numerics.Vectors;
import org.inflow.quadrature.AdaptiveSimpson;
import org.junit.jupiter.api.Test;

/** A quadrature that only integrates, as any built against the first API does. */
class OtherQuadratureTest {
    private static final String SIMPSON = "solver.quadrature=adaptive-simpson";

    /** Simpson's rule, with its answer scaled. */
    private record Scaled(double factor) implements Quadrature {
        @Override
        public Description description() {
            return Description.of("scaled", "");
        }

        @Override
        public Integral integrate(Integrand integrand, Domain domain, Accuracy accuracy, Workers workers) {
            Integral right = new AdaptiveSimpson().integrate(integrand, domain, accuracy, workers);
            return new Integral(
                    Series.of(Vectors.scaled(factor, right.values().toArray())), right.error(), right.evaluations());
        }
    }

    private static void assertMeetsTheDefault(String toml, String... assignments) {
        Result other = Bench.solve(
                toml, Stream.concat(Stream.of(SIMPSON), Stream.of(assignments)).toArray(String[]::new));
        Result usual = Bench.solve(toml, assignments);
        Bench.assertClose(Bench.currents(other), Bench.currents(usual), 0.1);
        assertThat(Bench.currents(other)).isNotEqualTo(Bench.currents(usual));
        usual.find("admittance")
                .ifPresent(table -> Bench.assertClose(
                        Bench.column(other, "admittance", "conductance_S_cm2"),
                        table.column("conductance_S_cm2").numbers().toArray(),
                        2));
    }

    @Test
    void itMeetsTheDefaultInASelfConsistentDiodeThatScatters() {
        assertMeetsTheDefault(Bench.kane(), "negf.scattering=polar-optical", "study.bias=0.15");
    }

    @Test
    void itMeetsTheDefaultInTheColdAndAtAResonanceTooNarrowToSample() {
        assertMeetsTheDefault(
                Bench.ramped(2, 4, 0.3), "temperature=4", "defaults.nonparabolicity=0.6", "study.bias=[0.1,-0.25]");
        assertMeetsTheDefault(Bench.ramped(2, 14, 0.5), "study.bias=0.15");
    }

    @Test
    void itServesTheAdmittanceAndAMetal() {
        assertMeetsTheDefault(Bench.ramped(2, 3, 0.3), "study.bias=0.1", "study.frequencies=1e12");
        assertMeetsTheDefault("metal.barrier = 0.8\n" + Bench.PLAIN + layer(100, 0, 5e17), "study.bias=[-1,0.3]");
    }

    @Test
    void oneThatCannotIntegrateAConstantIsRefusedByName() {
        Plan plan = Bench.plan(Bench.ramped(2, 3, 0.3), "study.bias=0.1").with(Keys.QUADRATURE, "scaled");
        DoubleFunction<Result> solved =
                factor -> Run.of(Stream.concat(Bench.RUN.catalog().services().stream(), Stream.of(new Scaled(factor)))
                                .toArray(Service[]::new))
                        .solve(plan);
        assertThat(Bench.currents(solved.apply(1.005))[0])
                .isCloseTo(1.005 * Bench.currents(solved.apply(1))[0], withinPercentage(1e-3));
        for (double factor : new double[] {0, 1.02}) {
            assertThatThrownBy(() -> solved.apply(factor)).hasMessageStartingWith("quadrature scaled gave");
        }
    }
}
