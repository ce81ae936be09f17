package org.inflow.device.poisson;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Mesh;
import org.inflow.api.method.Electrostatics;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.physics.Contacts;
import org.inflow.numerics.band.FermiGas;
import org.junit.jupiter.api.Test;

class ContinuationTest {
    private static final Plan PLAN = Plan.of(new Device(List.of(Layer.flat(40, 0, 1e-3, 0.067, 12.9)), 0));

    /** A gas whose Fermi level jitters with the bias, so that no extrapolation holds however short the step is. */
    private static Coupling erratic() {
        Contacts contacts = Contacts.of(PLAN);
        FermiGas gas = new FermiGas(0.067, contacts.thermal());
        Charge charge = (potential, bias, accuracy) -> Arrays.stream(potential)
                .map(energy -> gas.roughDensity(contacts.fermi() + 0.02 * Math.sin(1e6 * bias) - energy))
                .toArray();
        SelfConsistency plain = new SelfConsistency() {
            @Override
            public Description description() {
                return Description.of("plain", "Takes each step as it comes");
            }

            @Override
            public void iterate(Electrostatics problem, double[] guess, Plan plan) {
                double[] potential = guess;
                do {
                    potential = problem.improve(potential, Electrostatics.Screening.FERMI);
                } while (!problem.finished());
            }
        };
        return new Coupling(
                new PoissonEquation(PLAN, contacts, Mesh.uniform(0, 40, 8), 2, 0),
                charge,
                plain,
                new Stopping(1e-8, 0, false, 15),
                PLAN,
                Run.of());
    }

    @Test
    void aWalkThatSpendsItsBudgetSaysWhere() {
        Continuation.Arrival arrival = new Continuation(erratic()).advance(Series.of(), 1);
        assertThat(arrival.iterate().converged()).isTrue();
        assertThat(arrival.abandoned().orElseThrow()).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void anUnphysicalSolutionEndsTheHiddenStepsAtOnce() {
        Continuation.Arrival arrival = new Continuation(erratic(), (iterate, bias) -> true).advance(Series.of(), 1);
        assertThat(arrival.abandoned()).isPresent();
        assertThat(arrival.iterate().history().size()).isLessThan(200);
    }
}
