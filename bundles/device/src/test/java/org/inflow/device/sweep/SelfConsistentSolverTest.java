package org.inflow.device.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.device.Bench.DOPING;
import static org.inflow.device.Bench.EPSILON;
import static org.inflow.device.Bench.KT;
import static org.inflow.device.Bench.column;
import static org.inflow.device.Bench.currents;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.stack;
import static org.inflow.device.Bench.undoped;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;
import org.inflow.api.InputException;
import org.inflow.api.SolveException;
import org.inflow.api.device.Mesh;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Currents;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Current;
import org.inflow.device.Bench;
import org.inflow.device.Capacitor;
import org.inflow.device.MadeUpModel;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.MeshBands;
import org.inflow.device.transport.Transport;
import org.inflow.numerics.Vectors;
import org.inflow.poisson.Ramp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A plugin's model, against exact solutions of the Poisson-Boltzmann equation. */
class SelfConsistentSolverTest {
    private static final Capacitor DIODE = Capacitor.USUAL;
    private static final Plan PLAN = DIODE.plan();

    @Property(tries = 15, seed = "1")
    void theCurrentErrsByLessThanItsEstimateAndThatMeetsTheTolerance(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Capacitor diode = new Capacitor(Math.pow(10, random.nextDouble(-4, -3)), random.nextDouble(15, 40));
        double bias = random.nextDouble(0.02, 0.5) * (random.nextBoolean() ? 1 : -1);
        double tolerance = Math.pow(10, random.nextDouble(-6, -2));
        Result result = Bench.solve(diode.model(), diode.plan().with(Keys.TOLERANCE, tolerance), bias);
        double error = Math.abs(currents(result)[0] / (diode.field(bias) * diode.thickness()) - 1);
        assertThat(column(result, "iv", "error_estimate")[0]).isBetween(error, tolerance);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2e-2, 1e-5, 2e-2})
    void aSheetOfChargeIsScreened(double sheet) {
        Plan plan = Bench.withValues(
                        stack(doped(90), doped(90)), LayerProperties.SHEET_CHARGE, 0, sheet * Constants.PER_CM2)
                .with(Keys.POSITIONS, Series.of(90, 120, 120 + DIODE.debye()))
                .with(Keys.TOLERANCE, 1e-7);
        double[] band = column(Bench.solve(MadeUpModel.of(bands -> 0), plan, 0), "profile", "potential_eV");
        assertThat(band[0])
                .isCloseTo(DIODE.bending(-Constants.COULOMB * sheet / (2 * EPSILON)), withinPercentage(0.01));
        assertThat(band[1] / band[2]).as("Debye's tail").isCloseTo(Math.E, withinPercentage(0.5));
    }

    @Test
    void theProfileHasTheAccumulatedAndTheDepletedFace() {
        double[] faces = {DIODE.contact() - 1e-7, DIODE.contact() + DIODE.thickness() + 1e-7};
        Result result = Bench.solve(DIODE.model(), PLAN.with(Keys.POSITIONS, Series.of(faces)), 0.2);
        double[] density = column(result, "profile", "density_cm3");
        assertThat(density[0])
                .isCloseTo(1e18 * Math.exp(-DIODE.bending(-DIODE.field(0.2)) / KT), withinPercentage(0.01));
        assertThat(density[1])
                .isCloseTo(1e18 * Math.exp(-DIODE.bending(DIODE.field(0.2)) / KT), withinPercentage(0.01));
        assertThat(column(result, "contacts", "fermi_right_eV")[0])
                .isCloseTo(result.scalar("fermi_level_eV") - 0.2, within(1e-12));
        assertThat(result.scalars()).containsEntry("active_from_nm", DIODE.contact());
    }

    @Test
    void aHandSetMeshIsKeptAndSaidToBeTooCoarse() {
        Result coarse = Bench.solve(DIODE.model(), PLAN.with(Keys.SPACING, 3), 0.2);
        double error = Math.abs(currents(coarse)[0] / (DIODE.field(0.2) * DIODE.thickness()) - 1);
        assertThat(column(coarse, "iv", "error_estimate")[0]).isBetween(error, 3 * error);
        assertThat(coarse.scalar("cells")).isEqualTo(2 * Math.ceil(DIODE.contact() / 3) + 7);
        assertThat(coarse.warnings()).singleElement().asString().startsWith("The mesh is too coarse");
        assertThat(Bench.solve(DIODE.model(), PLAN.with(Keys.SPACING, 0.1), 0.2).warnings())
                .isEmpty();
    }

    @Test
    void aPrescribedPotentialIsTakenAsItIs() {
        Plan plan =
                PLAN.with(Keys.POISSON, "ramp").with(Ramp.RAMP, Series.of(DIODE.middle() - 20, DIODE.middle() + 20));
        assertThat(currents(Bench.solve(DIODE.model(), plan, 0.1, -0.3)))
                .containsExactly(new double[] {0.05, -0.15}, within(1e-12));
    }

    @Test
    void theCircuitAddsItsDropToTheBias() {
        Plan plan = PLAN.with(Keys.AREA, 1e-6).with(Keys.SERIES_RESISTANCE, 3).with(Keys.CONTACT_RESISTIVITY, 2e-6);
        Result result = Bench.solve(MadeUpModel.of(bands -> 1e4 * bands.bias()), plan, 0.1);
        assertThat(column(result, "iv", "current_A")[0]).isCloseTo(1e-3, within(1e-15));
        assertThat(column(result, "iv", "terminal_V")[0]).isCloseTo(0.105, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-30, Double.NaN, Double.POSITIVE_INFINITY})
    void aDensityThatCannotBeNamesItsModel(double bad) {
        MadeUpModel model = new MadeUpModel(
                (bands, positions) -> {
                    double[] density = MadeUpModel.boltzmann(bands, positions);
                    density[3] = bad;
                    return density;
                },
                bands -> Current.exact(0));
        assertThatThrownBy(() -> Bench.solve(model, PLAN, 0))
                .isInstanceOf(SolveException.class)
                .hasMessageContainingAll(MadeUpModel.NAME, "not negative");
    }

    @Test
    void soDoTooFewDensities() {
        MadeUpModel model =
                new MadeUpModel((bands, positions) -> new double[positions.length - 1], bands -> Current.exact(0));
        assertThatThrownBy(() -> Bench.solve(model, PLAN, 0))
                .hasMessageContainingAll(MadeUpModel.NAME, "for each position");
    }

    @ParameterizedTest
    @CsvSource({"NaN, 0, NaN or infinite", "Infinity, 0, NaN or infinite", "1, 1.1e-4, gave up", "1, NaN, gave up"})
    void aCurrentThatCannotBeTrustedFailsItsPointAlone(double value, double error, String cause) {
        MadeUpModel model = new MadeUpModel(
                MadeUpModel::boltzmann,
                bands -> bands.bias() == 0.02
                        ? new Current(value, error, List.of())
                        : new Current(1, 0.9e-4, List.of()));
        Result result = Bench.solve(model, PLAN, 0.01, 0.02, 0.03);
        assertThat(column(result, "iv", "converged")).containsExactly(1, 0, 1);
        assertThat(result.failures()).singleElement().asString().contains("At 0.02 V", MadeUpModel.NAME, cause);
    }

    @Test
    void aWarningIsGivenOnceWithItsBiases() {
        MadeUpModel model = new MadeUpModel(
                MadeUpModel::boltzmann,
                bands -> new Current(1, 0, bands.bias() > 0.015 ? List.of("It is hot.") : List.of()));
        assertThat(Bench.solve(model, PLAN, 0.01, 0.02, 0.03).warnings())
                .singleElement()
                .asString()
                .contains("0.02", "0.03", ": It is hot.")
                .doesNotContain("0.01");
    }

    /** The end of a contact of length t is off by u/cosh(t/L), for a small bending u at its face. */
    @ParameterizedTest
    @CsvSource({"11, true", "18, false"})
    void aContactThatDoesNotScreenIsWarnedOf(double length, boolean warned) {
        Result result = Bench.solve(
                MadeUpModel.of(BandDiagram::bias), stack(doped(length), undoped(20, 2), doped(length)), 0.05);
        assertThat(result.warnings().stream().anyMatch(text -> text.startsWith("A contact is too short")))
                .isEqualTo(warned);
    }

    @Test
    void whatTheModelWouldIgnoreOrCannotServeIsRefused() {
        Map.of(
                        PLAN.with(Keys.METAL_BARRIER, 0.8), "has no metals",
                        PLAN.with(Keys.SUBBANDS, 2), "has no subbands",
                        PLAN.with(Keys.FREQUENCIES, Series.of(1e9)), "has no response to frequency",
                        PLAN.with(Keys.POSITIONS, Series.of(-1)), "outside the device",
                        PLAN.with(Keys.SERIES_RESISTANCE, 1), "needs the diode's area",
                        stack(undoped(20, 0), doped(20)), "no doping to fix the Fermi level",
                        stack(doped(20), doped(20, -1.1e-4)), "p-type contact")
                .forEach((plan, cause) -> assertThatThrownBy(() -> DIODE.model().prepare(plan, Bench.run()))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
        assertThat(DIODE.model()
                        .prepare(stack(doped(20), doped(20, -0.9e-4)), Bench.run())
                        .points())
                .isEqualTo(1);
    }

    @Test
    void aPointDependsOnItsArgumentsAloneAndHasOnlyDeclaredTables() {
        Plan plan = PLAN.with(Keys.BIAS, Series.of(0.05, 0.1));
        Calculation first = DIODE.model().prepare(plan, Bench.run());
        Series state = first.solve(0, Series.of()).state();
        Point resumed = DIODE.model().prepare(plan, Bench.run()).solve(1, state);
        assertThat(resumed).isEqualTo(first.solve(1, state));
        assertThat(resumed.tables()).extracting(Table::name).isSubsetOf(first.tables());
    }

    @Test
    void aFitsCurrentsHaveTheTrueSlopeInADesign() {
        Capacitor thicker = new Capacitor(DOPING, 20.01);
        Currents base = DIODE.model().prepare(PLAN, Bench.run()).currents().orElseThrow();
        Currents.Sample sample = base.follow(0.2, Series.of());
        Currents.Sample beside = thicker.model()
                .prepare(base.meshedAlike(thicker.plan()), Bench.run())
                .currents()
                .orElseThrow()
                .beside(0.2, sample.state());
        assertThat(sample.current()).isCloseTo(20 * DIODE.field(0.2), withinPercentage(0.1));
        assertThat(beside.current() - sample.current())
                .isCloseTo(20.01 * thicker.field(0.2) - 20 * DIODE.field(0.2), withinPercentage(2));
        assertThat(MadeUpModel.of(bands -> Double.POSITIVE_INFINITY)
                        .prepare(PLAN, Bench.run())
                        .currents()
                        .orElseThrow()
                        .follow(0.1, Series.of())
                        .current())
                .isNaN();
    }

    @Test
    void aTransportGivesChargeAndCurrentInBandsFromAnotherMesh() {
        Transport transport = DIODE.model().on(PLAN);
        Mesh mesh = Mesh.uniform(0, 2 * DIODE.middle(), 10);
        double slope = -1e-4;
        BandDiagram bands =
                new MeshBands(transport.setup(), 0.01, mesh, 0, Potential.nodal(Vectors.scaled(slope, mesh.nodes())));
        assertThat(transport.current(bands).value()).isCloseTo(-slope * DIODE.thickness(), withinPercentage(1e-6));
        assertThat(transport.density(bands, new double[] {33.3})[0])
                .isCloseTo(DOPING * Math.exp(-slope * 33.3 / KT), withinPercentage(1e-4));
    }
}
