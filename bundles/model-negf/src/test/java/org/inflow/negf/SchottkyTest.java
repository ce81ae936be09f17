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
import static org.inflow.negf.Bench.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.result.Result;
import org.inflow.api.transport.Conduction;
import org.inflow.api.transport.Current;
import org.inflow.api.transport.CurrentLaw;
import org.inflow.api.transport.Setup;
import org.inflow.numerics.GaussRule;
import org.junit.jupiter.api.Test;

/** A metal on a doped layer, whose band is parabolic. */
class SchottkyTest {
    private static final double MASS = 0.067;
    private static final double BARRIER = 0.7;

    private static String diode(double thickness, double doping) {
        return PLAIN + layer(thickness, 0, doping) + "[metal]\nbarrier = " + BARRIER + "\n";
    }

    /** The thermal mean of the transmission 4r/(1 + r)² of a step into the metal, where r is the ratio of velocities. */
    private static double stepTransmission(double thermal) {
        return new GaussRule(40)
                .integrate(
                        u -> {
                            double r = Math.sqrt(u * u * thermal / MASS / (5.5 + BARRIER + u * u * thermal));
                            return 2 * u * Math.exp(-u * u) * 4 * r / ((1 + r) * (1 + r));
                        },
                        0,
                        6);
    }

    @Test
    void thermionicEmissionFollowsRichardsonsLaw() {
        for (double temperature : new double[] {250, 400}) {
            double thermal = Constants.BOLTZMANN * temperature;
            // A thick spacer, which this bias nearly levels, leaves a field too weak to tunnel through.
            double bias = BARRIER - 12 * thermal;
            Result result = solve(
                    "metal.barrier = " + BARRIER + "\n" + PLAIN + layer(300, 0, 1e17) + layer(2000, 0, 0),
                    "temperature=" + temperature,
                    "study.bias=[0," + bias + "]");
            // 120.173 A/(cm² K²) is Richardson's constant for free electrons.
            double current = 120.173
                    * MASS
                    * temperature
                    * temperature
                    * Math.exp((bias - BARRIER) / thermal)
                    * stepTransmission(thermal);
            assertThat(currents(result)[0]).isZero();
            assertThat(currents(result)[1]).isCloseTo(current, withinPercentage(2));
            assertThat(column(result, "small_signal", "conductance_S_cm2")[1])
                    .isCloseTo(current / thermal, withinPercentage(2));
        }
    }

    /** Padovani and Stratton, Solid-State Electronics 9, 695 (1966): J ∝ √(bending)·exp(V/E₀) with E₀ = E₀₀·coth(E₀₀/kT). */
    @Test
    void tunnellingRaisesTheCurrentAndTheIdealityWithTheDoping() {
        double last = 0;
        for (double doping : new double[] {1e17, 5e17, 2e18}) {
            Result result = solve(diode(1.2e11 / Math.sqrt(doping), doping), "study.bias=[0.15,0.25]");
            double energy =
                    Math.sqrt(Constants.KINETIC * Constants.COULOMB * doping / Constants.PER_CM3 / (2 * MASS * 12.9));
            double bending = BARRIER - 0.2 + result.scalar("fermi_level_eV");
            double ratio = energy / (Constants.BOLTZMANN * 300);
            assertThat(result.scalar("ideality"))
                    .isCloseTo(
                            1 / (Math.tanh(ratio) / ratio - Constants.BOLTZMANN * 300 / (2 * bending)),
                            withinPercentage(3));
            assertThat(currents(result)[0]).isGreaterThan(1.2 * last);
            last = currents(result)[0];
        }
    }

    @Test
    void theInverseSquareOfTheCapacitanceGivesTheDopingAndTheBarrierBack() {
        Result result = solve(diode(900, 2e16), "study.bias=[-3,-1]");
        double[] inverse = Arrays.stream(column(result, "small_signal", "capacitance_F_cm2"))
                .map(c -> 1 / (c * c))
                .toArray();
        double slope = (inverse[0] - inverse[1]) / 2;
        assertThat(2 / (Constants.CHARGE * 12.9 * 8.8541878e-14 * slope)).isCloseTo(2e16, withinPercentage(0.2));
        // The intercept is the barrier, less the neutral band edge above the Fermi level, less kT.
        assertThat(-1 + inverse[1] / slope - result.scalar("fermi_level_eV") + Constants.BOLTZMANN * 300)
                .isCloseTo(BARRIER, within(0.003));
    }

    @Test
    void aMetalOnTheOtherSideIsStillForwardAtPositiveBias() {
        String contact = layer(40, 0, 2e18);
        String barrier = layer(6, 0.25, 0);
        String start = "metal.barrier = 0.7\n" + PLAIN;
        Result last = solve(start + contact + barrier, "study.bias=[-0.5,0.5]");
        assertThat(currents(last)[1]).isPositive();
        assertClose(
                currents(solve(start + barrier + contact, "metal.side='first'", "study.bias=[-0.5,0.5]")),
                currents(last),
                0.1);
    }

    @Test
    void whatTheCurrentLeavesOutIsSaid() {
        assertThat(solve(diode(300, 1e17), "study.bias=0.55").warnings()).isEmpty();
        assertThat(solve(diode(300, 1e17), "study.bias=0.62").warnings())
                .singleElement()
                .asString()
                .contains("3 kT");
        String start = "metal.barrier = 0.7\n" + PLAIN + layer(150, 0, 1e17);
        assertThat(solve(start + layer(40, 0, 1e19), "study.bias=0.1").warnings())
                .singleElement()
                .asString()
                .contains("pocket");
        Result wells =
                solve(start + layer(5, 0.3, 0) + layer(5, 0, 0) + layer(5, 0.3, 0) + layer(20, 0, 0), "study.bias=0.1");
        assertThat(currents(wells)).containsOnly(0);
        assertThat(wells.warnings()).anyMatch(warning -> warning.contains("no current is computed"));
    }

    /** The values are from the Green's function of the diodes' model, which treats a narrow level as bound and fills it by the widths that its two barriers give. */
    @Test
    void aPocketsLevelCarriesItsCurrentHoweverNarrowItIs() {
        for (double[] barrier : new double[][] {{8, 40, 3.46704e-8}, {16, 70, 3.54346e-15}}) {
            String stack = "metal.barrier = 0.9\n" + PLAIN + layer(30, 0, 2e18) + layer(barrier[0], 0.6, 0)
                    + layer(barrier[1], -0.1, 0);
            assertClose(currents(solve(stack, "temperature=77", "study.bias=0.6")), new double[] {barrier[2]}, 0.1);
        }
    }

    @Test
    void theCurrentsOfConductionsAddAndEachIsListed() {
        Conduction leak = new Conduction() {
            @Override
            public Description description() {
                return Description.of("leak", "Ohm's law");
            }

            @Override
            public Optional<String> objection(Setup setup) {
                return Optional.empty();
            }

            @Override
            public CurrentLaw prepare(Setup setup) {
                return bands -> new Current(1e-3 * bands.bias(), 0, List.of("It leaks."));
            }
        };
        Run run = Run.of(Stream.concat(Bench.RUN.catalog().services().stream(), Stream.of(leak))
                .toArray(Service[]::new));
        Plan plan = Bench.plan(diode(100, 5e17), "study.bias=0.25");
        double alone = currents(Bench.RUN.solve(plan))[0];
        Result both = run.solve(plan);
        assertThat(column(both, "conduction", "current_A_cm2")).containsExactly(2.5e-4, alone);
        assertThat(currents(both)).containsExactly(2.5e-4 + alone);
        assertThat(both.warnings()).containsExactly("At 0.25 V: It leaks.");
        assertThat(currents(run.solve(Bench.plan(diode(100, 5e17), "study.bias=0.25", "negf.conduction=metal"))))
                .containsExactly(alone);
        assertThatThrownBy(() -> solve("metal.barrier = 0.7\n" + PLAIN + layer(50, 0, 0), "negf.conduction=metal"))
                .hasMessageContaining("metal cannot be used: it needs");
        assertThatThrownBy(() -> solve(Bench.kane(), "negf.conduction=metal")).hasMessageContaining("negf.conduction");
    }
}
