package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.negf.Bench.PLAIN;
import static org.inflow.negf.Bench.assertClose;
import static org.inflow.negf.Bench.column;
import static org.inflow.negf.Bench.currents;
import static org.inflow.negf.Bench.layer;
import static org.inflow.negf.Bench.plan;
import static org.inflow.negf.Bench.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.inflow.api.model.Calculation;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private static final String CONTACT = layer(60, 0, 1e18);

    private static String barrier(double thickness) {
        return layer(4, 0, 0) + layer(thickness, 0.3, 0) + layer(4, 0, 0);
    }

    private static String tunnelDiode(double barriers) {
        return layer(2, 0, 0) + layer(barriers, 0.5, 0) + layer(5, 0, 0) + layer(barriers, 0.5, 0) + layer(2, 0, 0);
    }

    private static String stack(String... parts) {
        return PLAIN + CONTACT + String.join(CONTACT, parts) + CONTACT;
    }

    /** The values are from an independent solver, which solved one barrier alone at half the bias. */
    @Test
    void twoLikeBarriersCarryWhatOneDoesAtHalfTheBias() {
        String barrier =
                layer("GaAs", 10, 0) + layer("Al0.35Ga0.65As", 14, 0) + layer("GaAs", 10, 0) + layer("GaAs", 200, 2e17);
        Result result = solve(
                "model = 'negf'\ntemperature = 77\n" + layer("GaAs", 100, 2e17) + barrier + barrier,
                "study.bias=[0.2,0.6]");
        assertClose(currents(result), new double[] {5.62997e-4, 0.0213961}, 0.1);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void unlikePartsShareTheBiasSoThatEachAloneCarriesTheCurrent() {
        Result whole = solve(stack(barrier(3), barrier(9), barrier(5)), "study.bias=[0.3,-0.3]");
        double[] biases = column(whole, "parts", "part_bias_V");
        assertThat(biases[0] + biases[1] + biases[2]).isCloseTo(0.3, within(1e-9));
        assertThat(currents(whole)[1]).isCloseTo(-currents(whole)[0], withinPercentage(0.2));
        double elastance = 0;
        double[] thicknesses = {3, 9, 5};
        for (int part = 0; part < 3; part++) {
            double bias = biases[part];
            Result alone = solve(stack(barrier(thicknesses[part])), "study.bias=[" + bias + "," + (bias + 0.002) + "]");
            assertThat(currents(alone)[0]).isCloseTo(currents(whole)[0], withinPercentage(0.5));
            elastance += 1 / column(alone, "small_signal", "capacitance_F_cm2")[0];
        }
        assertThat(column(whole, "small_signal", "capacitance_F_cm2")[0]).isCloseTo(1 / elastance, withinPercentage(1));
        double[] potential = column(whole, "profile", "potential_eV");
        assertThat(potential[0] - potential[potential.length / 2 - 1]).isCloseTo(0.3, within(1e-3));
    }

    @Test
    void twoLikeTunnelDiodesSwitchOneAfterTheOther() {
        Result one = solve(stack(tunnelDiode(2.5)), "study.bias=0:0.5:0.025", "temperature=150");
        Result two = solve(stack(tunnelDiode(2.5), tunnelDiode(2.5)), "study.bias=0:1.6:0.05", "temperature=150");
        double[] extrema = column(two, "extrema", "current_A_cm2");
        assertThat(extrema).hasSizeGreaterThanOrEqualTo(3);
        assertClose(
                new double[] {extrema[0], extrema[2]},
                new double[] {one.scalar("peak_current_A_cm2"), one.scalar("peak_current_A_cm2")},
                15);
        assertThat(two.scalar("peak_bias_V")).isCloseTo(2 * one.scalar("peak_bias_V"), within(0.051));
        double[] biases = column(two, "parts", "part_bias_V");
        int after = 2 * (int) Math.rint(two.scalar("valley_bias_V") / 0.05);
        assertThat(Math.abs(biases[after] - biases[after + 1])).isGreaterThan(0.2);
    }

    @Test
    void aPointDependsOnItsStateAlone() {
        Plan plan = plan(stack(barrier(3), barrier(5)), "study.bias=[0.1,0.2]");
        Calculation first = new Negf().prepare(plan, Bench.RUN);
        Series state = first.solve(0, Series.of()).state();
        assertThat(new Negf().prepare(plan, Bench.RUN).solve(1, state)).isEqualTo(first.solve(1, state));
    }

    @Test
    void aDopedLayerNearTheLeastReservoirIsAnnouncedOnBothSides() {
        DoubleFunction<String> stack =
                thickness -> PLAIN + CONTACT + barrier(3) + layer(thickness, 0, 1e19) + barrier(3) + CONTACT;
        Result well = solve(stack.apply(29.9));
        Result reservoir = solve(stack.apply(30.1));
        assertThat(well.find("parts")).isEmpty();
        assertThat(reservoir.find("parts")).isPresent();
        for (Result result : List.of(well, reservoir)) {
            assertThat(result.warnings())
                    .singleElement()
                    .asString()
                    .contains("negf.reservoirs = [5]", "negf.active = [3, 7]");
        }
        Result divided = solve(stack.apply(29.9), "negf.reservoirs=[5]");
        assertThat(divided.find("parts")).isPresent();
        assertThat(divided.warnings()).isEmpty();
        assertThat(solve(stack.apply(30.1), "negf.active=[3,7]").warnings()).isEmpty();
        assertThat(solve(stack.apply(34)).warnings()).isEmpty();
        assertThat(solve(stack.apply(14)).warnings()).isEmpty();
        assertThat(new Negf().choices(plan(stack.apply(34)))).containsExactly("negf.reservoirs=[5]");
        assertThatThrownBy(() -> solve(stack.apply(34), "negf.reservoirs=[4]")).hasMessageContaining("These are: [5]");
    }

    @Test
    void aReservoirThatTheBiasDepletesEndsTheSweep() {
        String part = barrier(8) + layer(150, 0, 1e17);
        Result result = Bench.RUN.solve(plan(
                PLAIN + layer(150, 0, 1e17) + part + barrier(8) + layer(400, 0, 1e17),
                "layer.3.band_edge=1",
                "layer.7.band_edge=1",
                "study.bias=[0.5,4,5]"));
        assertThat(column(result, "iv", "converged")).containsExactly(1, 0);
        assertThat(result.failures()).singleElement().asString().contains("depleted right through");
    }

    @Test
    void whatWouldTakeMinutesIsRefusedAtOnce() {
        DoubleFunction<String> wide =
                width -> PLAIN + CONTACT + layer(5, 0.3, 0) + layer(width, 0, 0) + layer(5, 0.3, 0) + CONTACT;
        DoubleFunction<String> thick = width -> PLAIN + CONTACT + layer(width, 0.3, 0) + CONTACT;
        IntFunction<String> many = wells ->
                PLAIN + CONTACT + (layer(3, 0.3, 0) + layer(5, 0, 0)).repeat(wells) + layer(3, 0.3, 0) + CONTACT;
        Function<String, Calculation> prepare =
                deck -> new Negf().prepare(plan(deck, "study.bias=0.1", "negf.scattering=['roughness']"), Bench.RUN);
        for (String deck : List.of(wide.apply(149), thick.apply(999), many.apply(20))) {
            assertThat(prepare.apply(deck).points()).isEqualTo(1);
        }
        assertThatThrownBy(() -> prepare.apply(wide.apply(151)))
                .hasMessageContainingAll("the limit is 150 nm", "schrodinger");
        assertThatThrownBy(() -> prepare.apply(thick.apply(1001))).hasMessageContaining("the limit is 1000 nm");
        assertThatThrownBy(() -> prepare.apply(many.apply(21))).hasMessageContaining("negf.scattering = []");
        String whole =
                "negf.active = [3, 7]\n" + PLAIN + CONTACT + barrier(3) + layer(250, 0, 1e17) + barrier(3) + CONTACT;
        assertThatThrownBy(() -> prepare.apply(whole))
                .hasMessageContaining("remove this key and set negf.reservoirs = [5]");
    }

    private static final List<String> ETCH_STOP =
            List.of(layer("GaAs", 50, 5e18), layer("Al0.4Ga0.6As", 30, 0), layer("GaAs", 300, 1e17));

    /** The values are those of the barrier and the plain Schottky diode, each solved alone, joined at equal currents. */
    @Test
    void aMetalOverABuriedBarrierIsTheTwoInSeriesOnEitherSide() {
        String metal = "model = 'negf'\nmetal.barrier = 0.85\n";
        Result last = solve(metal + String.join("", ETCH_STOP), "study.bias=[0.6,0.7,-1]");
        assertClose(Arrays.copyOf(currents(last), 2), new double[] {19.0, 89.9}, 0.5);
        double[] shares = column(last, "parts", "part_bias_V");
        assertClose(
                currents(solve(metal + ETCH_STOP.get(2), "study.bias=[" + shares[1] + "," + shares[3] + ",-1]")),
                currents(last),
                0.5);
        assertThat(last.warnings()).isEmpty();

        Result first = solve(
                metal + ETCH_STOP.get(2) + ETCH_STOP.get(1) + ETCH_STOP.get(0),
                "metal.side='first'",
                "study.bias=[0.6,0.7,-1]");
        assertClose(currents(first), currents(last), 0.2);
        assertThat(column(first, "parts", "part_bias_V")[0]).isCloseTo(shares[1], within(1e-4));
        assertThat(column(first, "profile", "potential_eV")[0])
                .isCloseTo(first.scalar("fermi_level_eV") + 0.85 - 0.6, within(1e-4));
    }

    /** The metal depletes 110 nm, and a reservoir needs another 110. */
    @Test
    void aLayerUnderAMetalThatIsNearlyAReservoirIsWarnedOfEitherWay() {
        for (double thickness : new double[] {210, 225}) {
            Result result = solve(
                    "model = 'negf'\nmetal.barrier = 0.85\n" + ETCH_STOP.get(0) + ETCH_STOP.get(1)
                            + layer("GaAs", thickness, 1e17),
                    "study.bias=0.3");
            assertThat(result.find("parts").isPresent()).isEqualTo(thickness > 220);
            assertThat(result.warnings())
                    .anyMatch(warning ->
                            warning.contains("negf.reservoirs = [3]") && warning.contains("negf.reservoirs = []"));
        }
    }

    @Test
    void aWellUnderASchottkyDiodeHasItsOwnLevels() {
        Result whole = solve(
                "metal.barrier = 0.8\n" + stack(tunnelDiode(2.5)) + layer(30, 0, 1e18),
                "study.subbands=2",
                "study.bias=[0,-0.5]");
        Result alone = solve(stack(tunnelDiode(2.5)), "study.subbands=2", "study.bias=[0,0]");
        assertThat(whole.find("parts")).isPresent();
        for (String heading : List.of("energy_eV", "centre_nm")) {
            assertClose(column(whole, "subbands", heading), column(alone, "subbands", heading), 0.1);
        }
        assertThat(currents(whole)[1]).isNegative();
    }
}
