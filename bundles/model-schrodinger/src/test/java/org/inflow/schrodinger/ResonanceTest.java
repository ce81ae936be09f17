package org.inflow.schrodinger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Profile;
import org.inflow.api.result.Field;
import org.inflow.api.result.Result;
import org.inflow.device.physics.Contacts;
import org.inflow.device.poisson.Potential;
import org.inflow.numerics.Vectors;
import org.inflow.numerics.band.SupplyFunction;
import org.inflow.schrodinger.resonances.Continuum;
import org.inflow.schrodinger.resonances.PoleFinder;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Grid;
import org.inflow.schrodinger.waves.WaveProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Poles, bound states and the charge of narrow resonances. */
class ResonanceTest {
    @ParameterizedTest
    @ValueSource(doubles = {12, 15, 20, 30, 80})
    void aPoleHasTheLevelAndLeakageOfItsWell(double barrier) {
        Result result = Bench.solve(Devices.barriers(2, barrier, 5, 0.3, 10), "study.resonances=[0,0.2]");
        assertThat(Bench.column(result, "resonances", "energy_eV")).hasSize(1);
        assertThat(Bench.column(result, "resonances", "energy_eV")[0])
                .isCloseTo(Devices.groundState(0.3, 5), within(1e-7));
        double width = Bench.column(result, "resonances", "width_eV")[0];
        assertThat(width).isCloseTo(Devices.leakage(0.3, 5, barrier), withinPercentage(0.01));
        assertThat(Bench.column(result, "resonances", "lifetime_ps")[0] * width)
                .isCloseTo(6.582119569e-4, withinPercentage(1e-6));
        assertThat(Vectors.largest(Bench.column(result, "transmission", "transmission")))
                .isCloseTo(1, within(1e-6));
        double[] energies = Bench.column(result, "transmission", "energy_eV");
        double[] heights = Bench.column(result, "transmission", "transmission");
        assertThat(IntStream.range(0, energies.length)
                        .filter(i -> energies[i] < 0.2)
                        .mapToDouble(i -> heights[i])
                        .max()
                        .orElseThrow())
                .isCloseTo(1, within(1e-6));
    }

    /** The widths are those of the complex poles, found with 80 digits. The deck has no permittivity. */
    @ParameterizedTest
    @ValueSource(strings = {"title=empty", "fermi_level=0.05", "solver.spacing=2"})
    void narrowLevelsHaveTheirOwnWidthsWithOrWithoutElectrons(String setting) {
        String layer = "[[layer]]\nthickness = %s\nband_edge = %s\nmass = 0.067\n";
        String deck = layer.formatted(10, 0)
                + layer.formatted(15, 1)
                + layer.formatted(20, 0)
                + layer.formatted(15, 1)
                + layer.formatted(10, 0);
        Result result = Bench.solve(deck, "solver.poisson=none", "study.resonances=[0,0.15]", setting);
        double[] exact = {9.949074668e-21, 1.59328782e-19, 1.753696347e-18};
        double[] widths = Bench.column(result, "resonances", "width_eV");
        assertThat(widths).hasSameSizeAs(exact);
        for (int level = 0; level < exact.length; level++) {
            assertThat(widths[level]).isCloseTo(exact[level], withinPercentage(1e-4));
            assertThat(Bench.column(result, "peaks", "width_eV")[level])
                    .isCloseTo(exact[level], withinPercentage(1e-4));
        }
    }

    /** Widths from 1e-7 to 1e-43 eV: on both sides of the change from integrating to treating the state as bound. */
    @ParameterizedTest
    @ValueSource(doubles = {12, 15, 15.6, 15.7, 20, 30, 80})
    void aNarrowResonanceCarriesItsChargeAndCurrent(double barrier) {
        String deck = "temperature = 20\nfermi_level = 0.12\n" + Devices.barriers(2, barrier, 5, 0.3, 10);
        Result result = Bench.solve(deck, "study.bias=0.02", "study.positions=" + (12.5 + barrier));
        SupplyFunction supply = Contacts.of(Bench.plan(deck)).leftSupply();
        double left = supply.at(0.12 - Devices.groundState(0.3, 5));
        double right = supply.at(0.10 - Devices.groundState(0.3, 5));
        assertThat(Bench.column(result, "profile", "density_cm3")[0])
                .isCloseTo((left + right) / Devices.spread(0.3, 5) * 1e21, withinPercentage(0.005));
        assertThat(Bench.currents(result)[0])
                .isCloseTo(
                        Devices.leakage(0.3, 5, barrier)
                                / 4
                                * (left - right)
                                * Constants.AMPERE_PER_CM2
                                / Constants.HBAR,
                        withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"3, 5", "3, 25", "6, 5", "31, 4"})
    void everyWellGivesOnePoleHoweverCloseTheyLie(int barriers, double thickness) {
        Result result = Bench.solve(
                Devices.barriers(barriers, thickness, 5, 0.3, 10), "study.resonances=[0,0.2]", "study.ldos=false");
        double[] energies = Bench.column(result, "resonances", "energy_eV");
        assertThat(energies).hasSize(barriers - 1).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.stream(energies).average().orElseThrow())
                .isCloseTo(Devices.groundState(0.3, 5), within(1e-3));
    }

    @Test
    void theSearchNeedsNoSeeds() {
        Grid grid = new Grid(WaveProblem.of(Bench.plan(Devices.barriers(4, 9, 5, 0.3, 10)), Bench.RUN), 1);
        Band band = new Band(grid, Potential.exact(Profile.constant(0), grid.mesh()), 0);
        assertThat(new PoleFinder(new Continuum(grid).chain(band), () -> {}).search(0, 0.2, 0.05, List.of()))
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"ramp, 1e-10", "anderson, 2e-5"})
    void longerLeadsMoveNoPoleUnderBias(String poisson, double limit) {
        BiFunction<Double, String, double[]> poles = (lead, column) -> Bench.column(
                Bench.solve(
                        Devices.RTD,
                        "layer.1.thickness=" + lead,
                        "layer.7.thickness=" + lead,
                        "solver.poisson=" + poisson,
                        "solver.ramp=[" + lead + "," + (lead + 35) + "]",
                        "study.bias=0.1",
                        "study.resonances=[-0.1,0.35]",
                        "study.ldos=false"),
                "resonances",
                column);
        for (String column : List.of("energy_eV", "width_eV")) {
            assertThat(poles.apply(200.0, column))
                    .hasSizeGreaterThanOrEqualTo(2)
                    .containsExactly(poles.apply(70.0, column), within(limit));
        }
    }

    @Test
    void aWellBelowTheLeadsHasItsBoundStateAndAWarning() {
        Result result = Bench.solve(Devices.barriers(1, 5, 0, -0.2, 20));
        assertThat(Bench.column(result, "bound_states", "energy_eV"))
                .containsExactly(new double[] {Devices.groundState(0.2, 5) - 0.2}, within(1e-10));
        assertThat(result.warnings()).singleElement().asString().contains("bound state", "missing", "negf");
    }

    @Test
    void localDensityOfStatesIsThatOfFreeElectronsAndHoldsATrappedStateWhole() {
        Field free = Bench.solve(Devices.barriers(1, 5, 0, 0, 10)).fields().get(0);
        double half = (free.rows().get(1) - free.rows().get(0)) / 2;
        double energy = free.rows().get(30);
        assertThat(free.get(30, 7))
                .isCloseTo(
                        (Devices.waveNumber(energy + half) - Devices.waveNumber(energy - half)) / (2 * half * Math.PI),
                        withinPercentage(1e-6));
        for (double barrier : new double[] {12, 30}) {
            Field ldos = Bench.solve(Devices.barriers(2, barrier, 5, 0.3, 10))
                    .fields()
                    .get(0);
            int centre = IntStream.range(0, ldos.columns().size())
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(ldos.columns().get(i) - 12.5 - barrier)))
                    .orElseThrow();
            double weight = IntStream.range(0, ldos.rows().size())
                            .filter(row -> ldos.rows().get(row) < 0.2)
                            .mapToDouble(row -> ldos.get(row, centre))
                            .sum()
                    * (ldos.rows().get(1) - ldos.rows().get(0));
            double shape = Math.pow(
                    Math.cos(Devices.waveNumber(Devices.groundState(0.3, 5))
                            * (ldos.columns().get(centre) - 12.5 - barrier)),
                    2);
            assertThat(weight).isCloseTo(2 * shape / Devices.spread(0.3, 5), withinPercentage(0.1));
        }
    }

    @Test
    void statesThatCoincideWithinRoundOffFailThePoint() {
        assertThat(Bench.solve(Devices.barriers(3, 70, 5, 0.3, 10)).failures())
                .singleElement()
                .asString()
                .contains("coincide");
    }
}
