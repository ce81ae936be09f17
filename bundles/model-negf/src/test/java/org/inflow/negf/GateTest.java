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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.inflow.api.Constants;
import org.inflow.api.InputException;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Result;
import org.inflow.numerics.band.FermiGas;
import org.junit.jupiter.api.Test;

/** Layers under a metal that passes no current. */
class GateTest {
    private static final String BARRIER = "mass = 0.075\npermittivity = 12.5\n";
    private static final String CHANNEL = "mass = 0.043\npermittivity = 13.9\n";
    private static final List<String> LAYERS = List.of(
            layer(40, 0.52, 0) + BARRIER,
            layer(18, 0, 0) + CHANNEL,
            layer(5, 0.52, 0) + BARRIER,
            layer(3, 0.52, 1.2e19) + BARRIER,
            layer(15, 0.52, 0) + BARRIER);
    private static final String TRANSISTOR = gated(LAYERS);

    private static String gated(List<String> layers) {
        return "model = 'negf'\ntemperature = 77\n" + String.join("", layers) + "[metal]\nbarrier = 0.65\n";
    }

    private static double[] sheets(Result result) {
        return column(result, "sheet_density", "sheet_density_cm2");
    }

    /** The values are from an independent solver that sums subbands between hard walls. */
    @Test
    void aTransistorHasTheSubbandsOfAnIndependentSolver() {
        Result result = solve(TRANSISTOR, "study.bias=[0,-0.6]", "study.subbands=2");
        assertThat(column(result, "subbands", "energy_eV"))
                .containsExactly(new double[] {-0.076185, -0.012808, -0.012248, 0.043634}, within(1e-4));
        assertClose(
                column(result, "subbands", "density_cm2"), new double[] {1.38e12, 2.4903e11, 2.3815e11, 1.677e8}, 0.5);
        assertThat(currents(result)).containsOnly(0);
        assertThat(result.warnings()).isEmpty();
    }

    /**
     * Greg Snider's 1D Poisson, as published with the examples of github.com/Quantum-Dynamics/1dpoisson-ex (surface level
     * 0.7 eV). It quantises only the well and its two barriers, so the metal and the far end hold the band edges that its
     * output has there. Offset, masses and permittivities are read from that output too.
     */
    @Test
    void aColdWellHasTheDensityThatSnidersSolverPublished() {
        String barrier = "mass = 0.0833\npermittivity = 12.512\n";
        Result result = solve(
                "model = 'negf'\ntemperature = 4.2\nfermi_level = 0.009644\nsolver.contacts = 'dirichlet'\nmetal.barrier = 0.06373\n"
                        + layer(20, 0.151508, 0) + barrier + layer(15, 0, 0) + "mass = 0.067\npermittivity = 13.1\n"
                        + layer(90, 0.151508, 0) + barrier,
                "study.positions=[27.9]");
        assertThat(sheets(result)[0]).isCloseTo(3.744e10, withinPercentage(0.5));
        assertThat(column(result, "profile", "density_cm3")[0]).isCloseTo(3.839e16, withinPercentage(0.5));
        assertThat(column(result, "profile", "potential_eV")[0] - 0.009644).isCloseTo(-0.016113, within(5e-5));
    }

    @Test
    void theCapacitanceIsTheSlopeOfTheSheetAndTheThresholdWhereItsTangentEnds() {
        Result fine = solve(TRANSISTOR, "study.bias=[-0.31,-0.3,-0.29]");
        double slope = (sheets(fine)[2] - sheets(fine)[0]) / 0.02;
        assertThat(column(fine, "small_signal", "capacitance_F_cm2")[1])
                .isCloseTo(Constants.CHARGE * slope, withinPercentage(0.2));
        assertThat(fine.warnings()).isEmpty();
        // The band is flat behind the donors when the gate has emptied the channel, whose level lies 19 meV up.
        double pinchOff = 0.65 - 0.52 + 0.019 - Constants.COULOMB * 0.036 * 16.5 / 12.5;
        assertThat(fine.scalar("threshold_V")).isCloseTo(pinchOff, within(0.02));
    }

    @Test
    void theSheetAndTheBufferAddUpToTheProfile() {
        Result result = solve(
                "model = 'negf'\nsubstrate = 'GaN'\nmetal = { barrier = 1.3, side = 'first' }\n"
                        + layer("Al0.25Ga0.75N", 20, 0) + layer("GaN", 300, 3e15),
                "study.bias=[-3.8]",
                "study.positions=0:320:0.5");
        double all = Arrays.stream(column(result, "profile", "density_cm3")).sum() * 0.5e-7;
        double buffer = column(result, "sheet_density", "in_buffer_cm2")[0];
        assertThat(buffer).isGreaterThan(1e10);
        assertThat(sheets(result)[0] + buffer).isCloseTo(all, withinPercentage(0.5));
    }

    @Test
    void layersListedFromTheSurfaceDownGiveTheSame() {
        List<String> reversed = new ArrayList<>(LAYERS);
        Collections.reverse(reversed);
        Result up = solve(TRANSISTOR, "study.bias=-0.3", "study.subbands=2", "study.positions=[49]");
        Result down = solve(
                gated(reversed), "metal.side='first'", "study.bias=-0.3", "study.subbands=2", "study.positions=[32]");
        assertClose(sheets(down), sheets(up), 0.02);
        assertClose(column(down, "profile", "potential_eV"), column(up, "profile", "potential_eV"), 0.05);
        assertThat(column(down, "subbands", "centre_nm")[0])
                .isCloseTo(81 - column(up, "subbands", "centre_nm")[0], within(0.01));
        assertThat(column(down, "contacts", "fermi_left_eV")).containsExactly(0.3);
    }

    @Test
    void splittingALayerOrAddingATraceOfDopingMovesNothing() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 4; trial++) {
            String bias = "study.bias=" + random.nextDouble(-0.6, 0.3);
            double share = random.nextDouble(0.01, 0.99);
            List<String> split = new ArrayList<>(LAYERS);
            split.set(1, layer(18 * share, 0, 1e8) + CHANNEL + layer(18 * (1 - share), 0, 0) + CHANNEL);
            split.set(0, layer(40, 0.52, trial % 2 * 1e8) + BARRIER);
            assertClose(sheets(solve(gated(split), bias)), sheets(solve(TRANSISTOR, bias)), 0.05);
        }
        assertClose(
                sheets(solve(TRANSISTOR.replace("doping = 0.0", "doping = 1e12"))), sheets(solve(TRANSISTOR)), 0.05);
    }

    @Test
    void aBufferBecomesAContactAtFiveScreeningLengthsAndTheSheetStays() {
        double thermal = Constants.BOLTZMANN * 300;
        double length = 1 / new FermiGas(0.075, thermal).screening(5e-5, 12.5);
        List<Result> results = new ArrayList<>();
        for (double thickness : new double[] {4.999 * length, 5.001 * length}) {
            List<String> layers = new ArrayList<>(LAYERS);
            layers.set(0, layer(thickness, 0.52, 5e16) + BARRIER);
            results.add(solve(gated(layers), "temperature=300", "study.bias=-0.3"));
        }
        assertThat(currents(results.get(0))).containsOnly(0);
        assertThat(results.get(0).warnings()).singleElement().asString().contains("no current is computed");
        assertThat(currents(results.get(1))[0]).isNegative();
        assertClose(sheets(results.get(1)), sheets(results.get(0)), 0.05);
    }

    @Test
    void aNitrideIsGrownTowardsItsMetalOnEitherSide() {
        String start = "model = 'negf'\nsubstrate = 'GaN'\nmetal.barrier = 1.3\n";
        String buffer = layer("GaN", 60, 0);
        String barrier = layer("Al0.25Ga0.75N", 20, 0);
        double up = sheets(solve(start + buffer + barrier))[0];
        assertThat(up).isBetween(8e12, 1e13);
        assertThat(sheets(solve(start + barrier + buffer, "metal.side='first'"))[0])
                .isCloseTo(up, withinPercentage(0.05));
    }

    @Test
    void aBufferFarBelowMidGapIsAnInsulatorUntilHolesWouldGather() {
        String stack = "model = 'negf'\nmetal.barrier = 0.9\nsolver.contacts = 'dirichlet'\n" + layer("GaAs", 100, 0);
        Result empty = solve(stack, "fermi_level=-1", "study.positions=[50]");
        assertThat(column(empty, "profile", "potential_eV")[0]).isCloseTo(-0.05, within(1e-9));
        double classical = new FermiGas(0.067, Constants.BOLTZMANN * 300).density(-0.95) * Constants.PER_CM3;
        assertThat(column(empty, "profile", "density_cm3")[0]).isCloseTo(classical, withinPercentage(15));
        assertThat(empty.warnings()).isEmpty();
        assertThat(solve(stack, "fermi_level=-1.38").warnings())
                .singleElement()
                .asString()
                .contains("holes would gather");
        assertThatThrownBy(() -> solve(stack)).hasMessageContaining("fermi_level");
    }

    @Test
    void deepDonorsHoldTheElectronsThatABarrierWouldAndKeepTheStackNeutral() {
        String stack = "model = 'negf'\nmetal.barrier = 0.7\n" + layer("GaAs", 60, 0) + layer("Al0.3Ga0.7As", 5, 0)
                + layer("Al0.3Ga0.7As", 140, 1.5e18);
        Result free = solve(stack);
        assertThat(free.warnings()).singleElement().asString().contains("donor_level");
        Result bound = solve(stack, "layer.3.donor_level=0.1", "study.positions=[120]");
        assertThat(bound.warnings()).isEmpty();
        assertThat(sheets(bound)[0]).isLessThan(sheets(free)[0] / 1.5);
        double above = column(bound, "profile", "potential_eV")[0] - 0.1;
        assertThat(column(bound, "profile", "ionised_cm3")[0])
                .isCloseTo(1.5e18 / (1 + 2 * Math.exp(-above / (Constants.BOLTZMANN * 300))), withinPercentage(1e-6));
        assertThat(column(bound, "profile", "density_cm3")[0])
                .isCloseTo(column(bound, "profile", "ionised_cm3")[0], withinPercentage(3));
        // A level far above the Fermi level is empty.
        assertClose(sheets(solve(stack, "layer.3.donor_level=-0.5")), sheets(free), 0.02);
    }

    @Test
    void aContactFreezesOutByTheLawOfMassActionAndItsDeckReadsBack() {
        Plan plan = plan(PLAIN + layer(300, 0, 1e17) + "acceptors = 2e16\ndonor_level = 0.05\n", "temperature=150");
        Result result = Bench.RUN.solve(plan);
        double thermal = Constants.BOLTZMANN * 150;
        // n(n + N_A)/(N_D - N_A - n) = ½·N_c·exp(-E_D/kT) in a classical gas.
        double states = new FermiGas(0.067, thermal).density(-20 * thermal) * Math.exp(20) * Constants.PER_CM3;
        double n = column(result, "profile", "density_cm3")[0];
        assertThat(n * (n + 2e16) / (8e16 - n)).isCloseTo(states / 2 * Math.exp(-0.05 / thermal), withinPercentage(2));
        assertThat(result.warnings()).isEmpty();
        Plan again = Bench.DECKS.resolve(Bench.DECKS.expand(plan), Bench.RUN.catalog());
        assertThat(again.layerValues(LayerProperties.DONORS)).isEqualTo(plan.layerValues(LayerProperties.DONORS));
        assertThat(again.device()).isEqualTo(plan.device());
    }

    @Test
    void whatAMetalCannotDoIsRefusedBeforeSolving() {
        Map.of(
                        "study.bias=[0,0.65]", "Stay below 0.65 V",
                        "solver.poisson='none'", "Remove this key",
                        "study.frequencies=[1e9]", "small_signal.csv has",
                        "study.wavefunctions=[0.1]", "study.subbands")
                .forEach((setting, advice) -> assertThatThrownBy(() -> solve(TRANSISTOR, setting))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(advice));
        assertThatThrownBy(() -> solve(TRANSISTOR, "model='schrodinger'")).hasMessageContaining("has no metals");
        assertThatThrownBy(() -> solve(PLAIN + layer(50, 0, 1e18), "metal.side='first'"))
                .hasMessageContaining("no metal");
        assertThat(sheets(solve(TRANSISTOR, "study.bias=0.6"))[0]).isPositive();
    }
}
