package org.inflow.schrodinger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Kind;
import org.inflow.api.Service;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.StencilScheme;
import org.inflow.boundary.transparent.AnalyticBoundary;
import org.inflow.device.physics.Contacts;
import org.inflow.materials.MaterialConformance;
import org.inflow.numerics.GaussRule;
import org.inflow.quadrature.QuadratureConformance;
import org.inflow.schrodinger.conformance.PoissonConformance;
import org.inflow.schrodinger.conformance.Scatterer;
import org.inflow.schrodinger.conformance.WaveConformance;
import org.inflow.schrodinger.waves.WaveMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transmission and waves against closed forms. */
class ScatteringTest {
    @ParameterizedTest
    @CsvSource({"0.3, 4", "1, 600"})
    void rectangularBarrierIsExactBelowOnAndAboveItsEdge(double height, double width) {
        double[] energies = {0.01, height / 2, height - 1e-3, height, 1.2 * height};
        Result result = Bench.solve(
                Devices.barriers(1, width, 0, height, 10),
                "study.ldos=false",
                "study.energies=" + Arrays.toString(energies));
        double[] found = Bench.column(result, "transmission", "log10_transmission");
        for (int i = 0; i < energies.length; i++) {
            assertThat(found[i]).isCloseTo(Devices.logBarrier(energies[i], height, width) / Math.log(10), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"numerov", "compact8", "negf2"})
    void aUniformMeshKeepsAThicknessThatItDoesNotFit(String scheme) {
        Result result = Bench.solve(
                Devices.barriers(1, 2.83, 0, 0.3, 10.04),
                "solver.scheme=" + scheme,
                "solver.spacing=0.1",
                "study.energies=0.1");
        // Rounding the barrier to whole cells would be off by 0.03 or more.
        assertThat(Math.log(Bench.column(result, "transmission", "transmission")[0]))
                .isCloseTo(Devices.logBarrier(0.1, 0.3, 2.83), within(0.003));
    }

    @Test
    void nothingIsTransmittedAtOrBelowALeadsEdge() {
        Result result = Bench.solve(
                Devices.barriers(1, 3, 0, 0.2, 10),
                "layer.3.band_edge=0.05",
                "study.energies=[-1, 0, 0.02, 0.05, 0.0500001]");
        double[] found = Bench.column(result, "transmission", "transmission");
        assertThat(Arrays.copyOf(found, 4)).containsOnly(0);
        assertThat(found[4]).isBetween(1e-7, 1e-2);
    }

    @Test
    void currentThroughABarrierIsTheTsuEsakiIntegral() {
        String deck = Devices.barriers(1, 40, 0, 0.4, 10);
        Contacts contacts = Contacts.of(Bench.plan(deck));
        GaussRule rule = new GaussRule(12);
        // Nearly all of it flows over the barrier, 14 kT above the Fermi level.
        double integral = IntStream.range(0, 3000)
                .mapToDouble(i -> rule.integrate(
                        energy -> Math.exp(Devices.logBarrier(energy, 0.4, 40))
                                * (contacts.leftSupply().at(contacts.fermi() - energy)
                                        - contacts.leftSupply().at(contacts.fermi() - 0.01 - energy)),
                        i * 4e-4,
                        (i + 1) * 4e-4))
                .sum();
        assertThat(Bench.currents(Bench.solve(deck, "study.bias=0.01"))[0])
                .isCloseTo(
                        integral * Constants.AMPERE_PER_CM2 / (2 * Math.PI * Constants.HBAR), withinPercentage(1e-4));
    }

    @Property(tries = 25, seed = "1")
    void fluxIsConservedInAnyStack(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder deck = new StringBuilder(Devices.GAAS);
        for (int layer = 0; layer < 6; layer++) {
            deck.append("[[layer]]\nthickness = ")
                    .append(random.nextDouble(0.3, 6))
                    .append("\nband_edge = [")
                    .append(layer == 0 ? 0 : random.nextDouble(-0.1, 0.3))
                    .append(", ")
                    .append(random.nextDouble(-0.1, 0.3))
                    .append("]\nmass = [")
                    .append(random.nextDouble(0.03, 0.2))
                    .append(", ")
                    .append(random.nextDouble(0.03, 0.2))
                    .append("]\n");
        }
        double energy = random.nextDouble(0.01, 0.5);
        Result result = Bench.solve(
                deck.toString(),
                "solver.poisson=none",
                "study.positions=0",
                "study.energies=" + energy,
                "study.wavefunctions=" + energy);
        double reflected = Math.pow(Bench.column(result, "wavefunction", "re")[0] - 1, 2)
                + Math.pow(Bench.column(result, "wavefunction", "im")[0], 2);
        assertThat(reflected + Bench.column(result, "transmission", "transmission")[0])
                .isCloseTo(1, within(1e-11));
    }

    @ParameterizedTest
    @CsvSource({"negf2, 2, 400", "numerov, 4, 400", "transfer, 6, 200", "compact6, 6, 400", "compact8, 8, 200"})
    void schemesReachTheirOrderOnASechBarrier(String scheme, int order, int cells) {
        WaveMethod method = WaveMethod.choose(Bench.plan("", "solver.scheme=" + scheme), Bench.RUN);
        double measured = Math.log(Scatterer.sechError(method, cells) / Scatterer.sechError(method, cells * 3 / 2))
                / Math.log(1.5);
        assertThat(measured).isCloseTo(order, within(0.04 * order));
    }

    @Test
    void transferKeepsSixthOrderWithAGradedMass() {
        WaveMethod method = WaveMethod.choose(Bench.plan(""), Bench.RUN);
        IntToDoubleFunction log = cells ->
                new Scatterer(method, Mesh.uniform(0, 4, cells), x -> Math.sin(x), x -> 1 + x).logTransmission(1.1)[0];
        double exact = log.applyAsDouble(640);
        assertThat((log.applyAsDouble(70) - exact) / (log.applyAsDouble(140) - exact))
                .isCloseTo(64, within(4.0));
    }

    @Test
    void theDeckChoosesAnyCompactStencil() {
        WaveMethod tenth =
                WaveMethod.choose(Bench.plan("", "solver.scheme=compact", "compact.l=2", "compact.s=3"), Bench.RUN);
        assertThat(tenth.order()).isEqualTo(10);
        assertThat(Math.log(Scatterer.sechError(tenth, 120) / Scatterer.sechError(tenth, 160)) / Math.log(4 / 3.0))
                .isGreaterThan(9.5);
    }

    @Test
    void everyBuiltInServicePassesItsConformanceSuite() {
        for (Service service : Bench.RUN.catalog().services().stream()
                .filter(each -> each.kind() != Kind.ANALYSIS)
                .toList()) {
            List<Conformance.Finding> findings = Stream.of(
                            new WaveConformance(),
                            new PoissonConformance(),
                            new QuadratureConformance(),
                            new MaterialConformance())
                    .flatMap(suite -> suite.verify(service, Bench.RUN).stream())
                    .toList();
            assertThat(findings).as(service.label()).isNotEmpty().allMatch(Conformance.Finding::passed);
        }
    }

    /** Numerov's stencil with one digit wrong, which leaves it of second order. */
    private static final class Slipped implements StencilScheme {
        @Override
        public Description description() {
            return Description.of("slipped", "Not what it claims");
        }

        @Override
        public int order() {
            return 4;
        }

        @Override
        public Stencil stencil() {
            return new Stencil(Series.of(0.11), Series.of(1.22));
        }
    }

    @Test
    void aWrongSchemeFailsIt() {
        Slipped scheme = new Slipped();
        Conformance.Finding order = new WaveConformance()
                .verify(scheme, Run.of(scheme, new AnalyticBoundary()))
                .get(0);
        assertThat(order.passed()).isFalse();
        assertThat(order.detail()).contains("measured 2", "claimed 4");
    }
}
