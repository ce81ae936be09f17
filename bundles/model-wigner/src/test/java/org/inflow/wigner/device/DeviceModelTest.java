package org.inflow.wigner.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.wigner.Bench.column;
import static org.inflow.wigner.device.Devices.barrier;
import static org.inflow.wigner.device.Devices.layer;
import static org.inflow.wigner.device.Devices.plan;
import static org.inflow.wigner.device.Devices.ramp;
import static org.inflow.wigner.device.Devices.rtd;
import static org.inflow.wigner.device.Devices.unchecked;

import java.util.stream.DoubleStream;
import org.inflow.api.Constants;
import org.inflow.api.InputException;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Result;
import org.inflow.boundary.transparent.AnalyticBoundary;
import org.inflow.device.physics.Contacts;
import org.inflow.scheme.transfer.Transfer;
import org.inflow.schrodinger.Schrodinger;
import org.inflow.wigner.Bench;
import org.inflow.wigner.Methods;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reference currents and densities are Schrödinger's, from a separate program extrapolated from two meshes. */
class DeviceModelTest {
    private static Result solve(Plan plan, double... biases) {
        return Bench.run().solve(plan.with(Keys.BIAS, Series.of(biases)));
    }

    private static double[] currents(Plan plan, double... biases) {
        return column(solve(unchecked(plan), biases), "iv", "current_A_cm2");
    }

    @Test
    void aSingleBarrierAgreesWithSchrodinger() {
        Result result = solve(ramp(barrier(), 40, 59).with(Keys.POSITIONS, Series.of(49.5)), 0, 0.1);
        assertThat(column(result, "iv", "current_A_cm2")[0]).isCloseTo(0, within(1e-3));
        assertThat(column(result, "iv", "current_A_cm2")[1]).isCloseTo(559526.763, withinPercentage(0.1));
        assertThat(column(result, "profile", "density_cm3")[0]).isCloseTo(9.696737e16, withinPercentage(0.5));
        assertThat(column(result, "profile", "density_cm3")[1]).isCloseTo(1.305896e17, withinPercentage(0.5));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aResonantDiodeAgreesWithSchrodinger() {
        double[] currents = currents(rtd(), 0.16, 0.24);
        assertThat(currents[0]).isCloseTo(23525.159, withinPercentage(0.5));
        assertThat(currents[1]).isCloseTo(4023.527, withinPercentage(0.5));
    }

    @Test
    void withoutTheAbsorberItDoesNotAndSaysSo() {
        Result result = solve(
                unchecked(rtd())
                        .with(WignerKeys.ABSORBER, new Value.Flag(false))
                        .with(WignerKeys.POINTS, 128),
                0.1);
        assertThat(column(result, "iv", "current_A_cm2")[0]).isGreaterThan(10 * 12157.331);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("wigner.absorber"));
    }

    @Test
    void aFlatBandInEquilibriumHoldsTheBulkDensity() {
        Plan plan = plan(0, layer(30, 0, 1e18)).without(Keys.FERMI_LEVEL).with(Keys.POISSON, "none");
        for (double density : column(solve(plan, 0), "profile", "density_cm3")) {
            assertThat(density).isCloseTo(1e18, withinPercentage(1e-3));
        }
        // The absorber's tail takes a little of the gas's own coherence; without it the sum over k is exact.
        assertThat(column(solve(plan.with(WignerKeys.ABSORBER, new Value.Flag(false)), 0), "profile", "density_cm3")[0])
                .isCloseTo(1e18, withinPercentage(1e-6));
    }

    @Test
    void anUnevenDeviceInEquilibriumCarriesNextToNoCurrent() {
        Plan plan = ramp(plan(0, layer(40, 0, 1e18), layer(2, 0.1, 0), layer(2, 0.25, 0), layer(45, 0, 1e18)), 35, 50);
        double[] currents = currents(plan, 0, 0.025);
        assertThat(Math.abs(currents[0])).isLessThan(2e-3 * currents[1]);
    }

    @Test
    void scatteringLeavesEquilibriumAlone() {
        Plan plan = ramp(barrier(), 40, 59).with(Keys.POSITIONS, Series.of(20, 45, 49.5));
        double[] ballistic = column(solve(plan, 0), "profile", "density_cm3");
        double[] scattered =
                column(solve(unchecked(plan).with(WignerKeys.RELAXATION_TIME, 50), 0), "profile", "density_cm3");
        for (int i = 0; i < ballistic.length; i++) {
            assertThat(scattered[i]).isCloseTo(ballistic[i], withinPercentage(0.05));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gauss4", "central"})
    void theCurrentIsTheSameAtEveryNodeEvenWithScattering(String scheme) {
        Plan plan = barrier().with(Keys.SCHEME, scheme).with(Keys.CELLS, 200).with(WignerKeys.POINTS, 64);
        Methods methods = Methods.choose(plan, Bench.run());
        Contacts contacts = Contacts.of(plan);
        WignerSolver transport = new WignerSolver(methods, contacts, Resolution.choose(methods, contacts))
                .relaxing(100, new Landscape(plan.device().bandEdge(), x -> 0, 0));
        double[] currents = transport.currents(
                transport.solve(new Landscape(plan.device().bandEdge(), x -> -0.1 * x / 99, 0.1), fraction -> {}));
        assertThat(currents[0]).isGreaterThan(1e4);
        for (double current : currents) {
            assertThat(current).isCloseTo(currents[0], withinPercentage(1e-6));
        }
    }

    /** Far from the contacts of a long bar, the resistance per length is Drude's, m/(n q² τ). */
    @Test
    void aLongBarHasDrudesResistivity() {
        double[] resistances = DoubleStream.of(200, 400)
                .map(length -> {
                    Plan plan = ramp(plan(0, layer(length, 0, 1e18)).without(Keys.FERMI_LEVEL), 0, length)
                            .with(WignerKeys.RELAXATION_TIME, 20)
                            .with(Keys.CELLS, 100);
                    return 1e-3 / currents(plan, 1e-3)[0];
                })
                .toArray();
        double drude = 0.067 * 9.1093837139e-31 / (1e24 * Constants.CHARGE * Constants.CHARGE * 20e-15) * 200e-9 * 1e4;
        assertThat(resistances[1] - resistances[0]).isCloseTo(drude, withinPercentage(1));
    }

    @Test
    void scatteringLowersThePeakToValleyRatio() {
        Plan plan = rtd().with(WignerKeys.COHERENCE_LENGTH, 240);
        double[] ballistic = currents(plan, 0.16, 0.22);
        double[] scattered = currents(plan.with(WignerKeys.RELAXATION_TIME, 500), 0.16, 0.22);
        assertThat(ballistic[0] / ballistic[1]).isGreaterThan(5);
        assertThat(scattered[0] / scattered[1]).isBetween(1.0, 0.8 * ballistic[0] / ballistic[1]);
    }

    @Test
    void warnsWhereItCannotResolveTheCurrent() {
        Plan thick = ramp(plan(0, layer(40, 0, 1e18), layer(12, 0.6, 0), layer(40, 0, 1e18)), 35, 57)
                .with(WignerKeys.POINTS, 160);
        assertThat(solve(thick, 0.05).warnings()).anyMatch(warning -> warning.contains("current is not resolved"));
        Plan few = ramp(barrier(), 40, 59).with(WignerKeys.POINTS, 32).with(WignerKeys.COHERENCE_LENGTH, 150);
        assertThat(solve(few, 0.05).warnings()).anyMatch(warning -> warning.contains("momentum range is truncated"));
    }

    @Test
    void warnsWhereTheAbsorberFillsTheEmitterNotch() {
        assertThat(solve(rtd().with(WignerKeys.COHERENCE_LENGTH, 240), 0.16).warnings())
                .anyMatch(warning -> warning.contains("density is not resolved"));
    }

    @Test
    void besideTheSchrodingerModelItKnowsItsTrueErrors() {
        Result result = Bench.run(new Schrodinger(), new Transfer(), new AnalyticBoundary())
                .solve(rtd().with(WignerKeys.COHERENCE_LENGTH, 240).with(Keys.BIAS, Series.of(0.1, 0.12)));
        double error = Math.abs(column(result, "iv", "current_A_cm2")[0] / 12157.331 - 1);
        assertThat(column(result, "iv", "error_estimate")[0]).isCloseTo(error, within(1e-4));
        assertThat(result.warnings())
                .filteredOn(warning -> warning.contains("density is not resolved"))
                .anyMatch(warning -> warning.startsWith("at 0.12 V"));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 35})
    void warnsOnlyOfContactsTooShortToScreen(int contact) {
        Plan plan = unchecked(plan(0.5, layer(contact, 0, 1e18), layer(3, 0.2, 0), layer(contact, 0, 1e18)))
                .with(WignerKeys.COHERENCE_LENGTH, 120)
                .with(WignerKeys.POINTS, 64);
        assertThat(solve(plan, 0).warnings().stream().anyMatch(warning -> warning.contains("too short to screen")))
                .isEqualTo(contact == 4);
    }

    @Test
    void aVaryingMassNeedsAChoice() {
        Plan plan = ramp(plan(0.5, layer(48, 0, 1e18), Layer.flat(3, 0.2, 0, 0.09, 11.44), layer(48, 0, 1e18)), 40, 59);
        assertThatThrownBy(() -> solve(plan, 0.1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("wigner.mass");
        assertThat(currents(plan.with(WignerKeys.MASS, 0.067), 0.1)[0]).isCloseTo(559526.763, withinPercentage(0.1));
    }

    @Test
    void refusesWhatCannotBeSolved() {
        assertThatThrownBy(() -> solve(rtd().with(WignerKeys.POINTS, 129), 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("velocity at zero");
        assertThatThrownBy(() -> solve(rtd().with(WignerKeys.POINTS, 4096).with(Keys.CELLS, 1_000_000), 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("GB");
    }
}
