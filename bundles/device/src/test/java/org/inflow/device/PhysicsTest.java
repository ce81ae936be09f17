package org.inflow.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.method.Electrostatics;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.physics.Contacts;
import org.inflow.device.poisson.PoissonEquation;
import org.inflow.numerics.band.FermiGas;
import org.inflow.numerics.band.SupplyFunction;
import org.junit.jupiter.api.Test;

class PhysicsTest {
    private static final double ROOM = 300 * Constants.BOLTZMANN;

    @Test
    void aFermiGasHasItsClassicalAndDegenerateLimits() {
        double states = 2 * Math.pow(0.067 * ROOM / (4 * Math.PI * Constants.KINETIC), 1.5);
        assertThat(new FermiGas(0.067, ROOM).density(-30 * ROOM))
                .isCloseTo(states * Math.exp(-30), withinPercentage(1e-9));
        // Sommerfeld's expansion.
        double sphere = Math.pow(0.067 * 0.5 / Constants.KINETIC, 1.5) / (3 * Math.PI * Math.PI);
        assertThat(new FermiGas(0.067, 1e-4).density(0.5))
                .isCloseTo(sphere * (1 + Math.pow(Math.PI * 2e-4, 2) / 8), withinPercentage(1e-10));
    }

    @Property(tries = 60, seed = "1")
    void levelInvertsDensity(
            @ForAll @DoubleRange(min = -17, max = 1) double logDensity,
            @ForAll @DoubleRange(min = -6, max = -1) double logThermal) {
        FermiGas gas = new FermiGas(0.067, Math.pow(10, logThermal));
        assertThat(gas.density(gas.level(Math.pow(10, logDensity))))
                .isCloseTo(Math.pow(10, logDensity), withinPercentage(1e-7));
    }

    @Test
    void theSupplyDifferenceKeepsItsDigitsAtTinyBias() {
        SupplyFunction supply = new SupplyFunction(0.067, ROOM);
        assertThat(supply.difference(0, 1e-14))
                .isCloseTo(1e-14 * 0.067 / (4 * Math.PI * Constants.KINETIC), withinPercentage(1e-9));
        assertThat(supply.difference(0.03, -0.02))
                .isCloseTo(supply.at(0.03) - supply.at(0.05), withinPercentage(1e-11));
    }

    @Test
    void poissonIsExactAcrossAStepAndAGradeInPermittivity() {
        Layer graded = new Layer(10, Grade.flat(0), Grade.flat(0), Grade.flat(0.067), new Grade(5, 10), "");
        Plan plan = Plan.of(new Device(List.of(Layer.flat(10, 0, 0, 0.067, 20), graded), 0))
                .with(Keys.CONTACTS, "dirichlet")
                .with(Keys.FERMI_LEVEL, 0.0);
        Mesh mesh = new Mesh(Mesh.uniform(0, 20, 20).nodes(), new int[] {0, 10, 20});
        double[] potential = new PoissonEquation(plan, Contacts.of(plan), mesh, 6, 0)
                .improve(new double[21], new double[21], 0.1, Electrostatics.Screening.BOLTZMANN);
        // Capacitors in series: 10/20 for the first layer and 2 ln 2 for the second.
        assertThat(potential[10]).isCloseTo(-0.1 * 0.5 / (0.5 + 2 * Math.log(2)), within(1e-10));
    }
}
