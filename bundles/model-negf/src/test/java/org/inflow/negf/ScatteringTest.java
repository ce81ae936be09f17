package org.inflow.negf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Result;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Transport;
import org.junit.jupiter.api.Test;

/** The probes in diodes with a fixed potential. */
class ScatteringTest {
    private static final String DIODE = "temperature = 77\n" + Bench.ramped(2, 4, 0.3);

    @Property(tries = 8, seed = "1")
    void theCurrentIsTheSameAtBothContacts(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double bias = random.nextDouble(0.001, 0.4);
        Plan plan = Bench.plan(
                Bench.ramped(2 + random.nextInt(3), random.nextDouble(1, 9), 0.3),
                "negf.scattering=roughness,dephasing",
                "dephasing.time=300",
                "study.bias=" + bias,
                "temperature=" + 4 * Math.pow(100, random.nextDouble()));
        Transport transport = new Negf().transport(plan, Bench.RUN);
        Potential ramp = Potential.exact(
                transport.problem().prescribed(bias).orElseThrow(),
                transport.meshes().mesh(0));
        NegfFlow flow = (NegfFlow) transport.on(0).flow(ramp, bias);
        assertThat(flow.current()).isPositive();
        assertThat(flow.leak()).isLessThan(1e-8);
    }

    @Test
    void noCurrentFlowsAtEquilibriumAndTheConductanceIsOne() {
        double[] current =
                Bench.currents(Bench.solve(DIODE, "negf.scattering=roughness", "study.bias=[0, 1e-12, 1e-6, -1e-6]"));
        assertThat(current[0]).isZero();
        Bench.assertClose(new double[] {1e6 * current[1], -current[3]}, new double[] {current[2], current[2]}, 0.02);
    }

    @Test
    void theCoherentResultReturnsAsTheRatesVanish() {
        String[] settings = {"study.bias=[0.14, 0.3]", "study.positions=26.5"};
        Result coherent = Bench.solve(DIODE, settings);
        Result faint = Bench.solve(
                DIODE + "[dephasing]\ntime = 1e10\n", settings[0], settings[1], "negf.scattering=dephasing");
        Bench.assertClose(Bench.currents(faint), Bench.currents(coherent), 0.02);
        Bench.assertClose(
                Bench.column(faint, "profile", "density_cm3"), Bench.column(coherent, "profile", "density_cm3"), 0.2);
    }

    /** The currents are from an independent solver of the same equations. */
    @Test
    void dephasingRaisesTheValleyAndHardlyMovesThePeak() {
        double[] coherent = Bench.currents(Bench.solve(DIODE, "study.bias=[0.14, 0.24]"));
        Result result =
                Bench.solve(DIODE, "study.bias=[0.14, 0.24]", "negf.scattering=dephasing", "dephasing.time=200");
        double[] current = Bench.currents(result);
        Bench.assertClose(current, new double[] {34195.94, 1486.99}, 0.1);
        assertThat(current[0]).isCloseTo(coherent[0], withinPercentage(10));
        assertThat(current[1]).isGreaterThan(1.3 * coherent[1]);
        assertThat(Bench.column(result, "iv", "coherent_A_cm2")[1] + Bench.column(result, "iv", "scattered_A_cm2")[1])
                .isCloseTo(current[1], withinPercentage(1e-9));
        assertThat(Bench.column(result, "widths", "width_eV")[0])
                .isCloseTo(Constants.HBAR / 200, withinPercentage(1e-9));
    }

    /** Rate equations: a level between thick barriers holds J·ħ/Γ_R electrons, whether or not they scatter on the way. */
    @Test
    void theWellsChargeIsTheCurrentTimesItsLifetime() {
        String deck = "temperature = 77\n" + Bench.ramped(2, 7, 0.3);
        DoubleFunction<Double> lifetime = time -> {
            Result result = Bench.solve(
                    deck,
                    "study.bias=0.13",
                    "negf.scattering=dephasing",
                    "dephasing.time=" + time,
                    "study.positions=29.5");
            return Bench.column(result, "profile", "density_cm3")[0] / Bench.currents(result)[0];
        };
        assertThat(lifetime.apply(1e4)).isCloseTo(lifetime.apply(1e12), withinPercentage(1));
    }

    @Test
    void phononsMakeAShoulderWhereTheLevelLiesOnePhononBelowTheEmitters() {
        Result result = Bench.solve(
                Bench.ramped(2, 6, 0.3).replace("1.0E18", "3e16"),
                "temperature=30",
                "negf.scattering=polar-optical",
                "polar-optical.energy=0.036",
                "polar-optical.permittivity=10.89",
                "study.bias=0.21:0.27:0.01");
        double[] scattered = Bench.column(result, "iv", "scattered_A_cm2");
        int highest = IntStream.range(0, scattered.length)
                .boxed()
                .max(Comparator.comparingDouble(row -> scattered[row]))
                .orElseThrow();
        double[] points = Bench.column(result, "widths", "point");
        double level = Bench.column(result, "widths", "energy_eV")[
                IntStream.range(0, points.length)
                        .filter(row -> points[row] == highest)
                        .findFirst()
                        .orElseThrow()];
        assertThat(level).isCloseTo(-0.036, within(0.006));
        assertThat(Bench.currents(result)[highest])
                .isGreaterThan(
                        Arrays.stream(Bench.currents(result), 0, highest).min().orElseThrow());
    }

    /** The second level leaves the well within this range of bias. */
    @Test
    void aLevelLeavesItsWellWithoutAStep() {
        String deck = Bench.ramped(2, 2, 0.4);
        Result result = Bench.solve(deck, "negf.scattering=dephasing", "dephasing.time=50", "study.bias=0:0.2:0.01");
        double[] levels = Bench.column(result, "widths", "level");
        double[] widths = Bench.column(result, "widths", "width_eV");
        double[] second = IntStream.range(0, levels.length)
                .filter(row -> levels[row] == 2)
                .mapToDouble(row -> widths[row])
                .toArray();
        assertThat(second.length).isBetween(2, 20);
        assertThat(second[0]).isCloseTo(Constants.HBAR / 50, withinPercentage(1e-6));
        assertThat(second[second.length - 1]).isLessThan(0.05 * second[0]);
    }
}
