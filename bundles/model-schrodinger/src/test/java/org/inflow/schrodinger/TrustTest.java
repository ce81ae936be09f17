package org.inflow.schrodinger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.method.Electrostatics;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Result;
import org.inflow.quadrature.Resonant;
import org.inflow.scheme.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Error estimates, warnings and refusals. */
class TrustTest {
    private static final String[] SWEEP = {"smoothing=0.2", "study.bias=[0.05,0.15,0.25,0.28,0.36]", "study.ldos=false"
    };

    private static Result sweep(String... more) {
        return Bench.solve(
                Devices.RTD,
                Stream.concat(Arrays.stream(SWEEP), Arrays.stream(more)).toArray(String[]::new));
    }

    @Test
    void estimatesBoundTheTrueErrorClosely() {
        double[] exact = Bench.currents(sweep("solver.tolerance=1e-8"));
        for (String[] settings : List.of(
                new String[] {"solver.scheme=numerov", "solver.spacing=0.25"},
                new String[] {"solver.scheme=negf2", "solver.spacing=0.25"},
                new String[] {"solver.spacing=0.6"},
                new String[] {"solver.tolerance=1e-2"},
                new String[] {"solver.tolerance=1e-4"})) {
            Result result = sweep(settings);
            double[] estimates = Bench.column(result, "iv", "error_estimate");
            double[] ratios = IntStream.range(0, exact.length)
                    .mapToDouble(i -> estimates[i] / Math.abs(Bench.currents(result)[i] / exact[i] - 1))
                    .sorted()
                    .toArray();
            assertThat(ratios[0]).as(Arrays.toString(settings)).isGreaterThan(1);
            boolean automatic = settings[0].contains("tolerance");
            assertThat(ratios[ratios.length - 1]).as(Arrays.toString(settings)).isLessThan(automatic ? 10 : 4);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solver.spacing=2.5 | mesh is too coarse",
                "layer.1.thickness=8 | too short to screen",
                "solver.poisson=ramp | emitter notch"
            })
    void warningsNameTheCause(String setting, String words) {
        Result result = Bench.solve(Devices.RTD, setting, "solver.ramp=[50,85]", "study.bias=0.22");
        assertThat(result.failures()).isEmpty();
        assertThat(result.warnings()).anySatisfy(warning -> assertThat(warning).contains(words, "0.22 V"));
    }

    @Test
    void aCollapsedEmitterIsNeverCalledConverged() {
        Result result = Bench.solve(
                Devices.diode(3, 3, 0.3, 3e17),
                "layer.2.thickness=1",
                "layer.6.thickness=1",
                "study.bias=[0.01,0.4,0.01]",
                "study.ldos=false");
        assertThat(Bench.column(result, "iv", "converged")).containsExactly(1, 0);
        assertThat(Bench.column(result, "iv", "error_estimate")[1]).isNaN();
        assertThat(result.failures())
                .singleElement()
                .asString()
                .contains("At 0.4 V", "no physical solution", "accumulation layer", "model = \"negf\"", "stops here");
        assertThat(result.scalars()).doesNotContainKey("peak_bias_V");
    }

    @Test
    void norIsOneWhoseWholeEmitterHasSunk() {
        String host = "[[layer]]\nmaterial = 'In0.53Ga0.47As'\nthickness = %s\ndoping = %s\n";
        String wall = "[[layer]]\nmaterial = 'AlAs'\nthickness = 1.1\n";
        String deck = host.formatted(25, 2e18)
                + host.formatted(2, 0)
                + wall
                + host.formatted(4.5, 0)
                + wall
                + host.formatted(2, 0)
                + host.formatted(25, 2e18);
        assertThat(Bench.solve(deck, "study.bias=0.4", "study.ldos=false").failures())
                .singleElement()
                .asString()
                .contains("no physical solution");
    }

    @Test
    void aStackThatEndsInItsBarriersIsToldSo() {
        String bare = Devices.GAAS + Devices.layer(3, 0.3, 0) + Devices.layer(5, 0, 0) + Devices.layer(3, 0.3, 0);
        assertThatThrownBy(() -> Bench.solve(bare))
                .hasMessageContainingAll("outer layers are the leads", "poisson = \"none\"");
        assertThat(Bench.solve(bare, "solver.poisson=none").warnings())
                .anyMatch(warning -> warning.contains("outer layers are the leads"));
    }

    @Test
    void norIsOneInALightlyDopedEmitterOrAtAHeterojunction() {
        String light =
                Devices.GAAS + Devices.layer(120, 0, 3e16) + Devices.layer(3, 0.3, 0) + Devices.layer(120, 0, 3e16);
        assertThat(Bench.solve(light, "study.bias=0.08", "study.ldos=false").failures())
                .singleElement()
                .asString()
                .contains("no physical solution");
        Result junction = Bench.solve(
                Devices.GAAS + Devices.layer(50, 0, 1e18) + Devices.layer(50, 0.18, 1e18), "study.ldos=false");
        assertThat(junction.failures()).singleElement().asString().contains("bound states");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solver.scheme=numerov; solver.spacing=5 | t > 2(E - V)",
                "solver.scheme=compact6; solver.boundary=d4tbc | reaches 2 nodes",
                "solver.boundary=adtbc | takes no boundary",
                "solver.scheme=numerov; layer.3.mass=0.09 | assumes one mass",
                "solver.scheme=numerow | Did you mean 'numerov'",
                "solver.poisson=ramp | needs its two positions",
                "solver.poisson=ramp; solver.ramp=[85,50] | two rising positions",
                "solver.spacing=2e-5 | limit is 2000000",
                "solver.cells=3 | each needs a cell",
                "study.positions=[10,140] | outside the device",
                "study.resonances=[0.2,0.1] | rising energies",
                "layer.1.doping=0 | no doping to fix the Fermi level",
                "solver.cells=1000000; study.bias=0:1:0.0001 | Java heap"
            })
    void plansThatCannotWorkAreRefusedBeforeSolving(String settings, String words) {
        assertThatThrownBy(() ->
                        new Schrodinger().prepare(Bench.plan(Devices.RTD, settings.split("; ", -1)), Bench.RUN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void anIterationThatStopsShortIsMarkedWithItsResidual() {
        SelfConsistency lazy = new SelfConsistency() {
            @Override
            public Description description() {
                return Description.of("lazy", "Takes one step");
            }

            @Override
            public void iterate(Electrostatics problem, double[] guess, Plan plan) {
                assertThat(problem.improve(guess, Electrostatics.Screening.FERMI))
                        .hasSameSizeAs(guess);
            }
        };
        Result result = Run.of(new Schrodinger(), new Transfer(), new Resonant(), lazy)
                .solve(Bench.plan(Devices.RTD, "solver.poisson=lazy", "study.bias=0.1"));
        assertThat(Bench.column(result, "iv", "converged")).containsExactly(0);
        assertThat(Bench.column(result, "iv", "residual_eV")[0]).isGreaterThan(1e-4);
        assertThat(result.failures()).singleElement().asString().contains("poisson lazy did not converge", "residual");
    }
}
