package org.inflow.device.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.device.Bench.EPSILON;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.inflow.api.Constants;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.Capacitor;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;
import org.inflow.device.transport.Flow;
import org.inflow.device.transport.Linearisation;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepAdmittancesTest {
    private static final Capacitor DIODE = Capacitor.USUAL;

    private record Linear(MeshTransport plain, Potential potential, double bias) implements Linearisation {
        @Override
        public Sample base() {
            return at(potential, bias);
        }

        @Override
        public Sample at(Potential moved, double other) {
            return new Sample(
                    Series.of(plain.charge().density(moved.atNodes(), other, 0)),
                    plain.flow(moved, other).current());
        }

        @Override
        public List<Optional<Well>> wells() {
            return List.of();
        }
    }

    private record Responding(MeshTransport plain) implements MeshTransport {
        @Override
        public Mesh mesh() {
            return plain.mesh();
        }

        @Override
        public Charge charge() {
            return plain.charge();
        }

        @Override
        public Flow flow(Potential potential, double bias) {
            return plain.flow(potential, bias);
        }

        @Override
        public Optional<BiFunction<Potential, Double, Linearisation>> linearised() {
            return Optional.of((potential, bias) -> new Linear(plain, potential, bias));
        }
    }

    private static Admittance admittance(Plan plan, double bias) {
        Transport transport = new Extended(DIODE.model().on(plan.with(Keys.FREQUENCIES, Series.of(1e9)))) {
            @Override
            public MeshTransport on(int level) {
                return new Responding(super.on(level));
            }
        };
        return new FurtherBiases<>(new WholeStack(new MeshSolver(transport)), List.of())
                .solve(Series.of(), bias)
                .orElseThrow()
                .admittance()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0.05, 0.3})
    void aLeakyCapacitorHasTheSlopesOfItsChargeAndItsCurrent(double bias) {
        double slope = (DIODE.field(bias + 1e-4) - DIODE.field(bias - 1e-4)) / 2e-4;
        double capacitance = EPSILON / Constants.COULOMB * slope * Constants.CHARGE * Constants.PER_CM2;
        Admittance admittance = admittance(DIODE.plan(), bias);
        assertThat(admittance.at(0).conductance()).isCloseTo(slope * DIODE.thickness(), withinPercentage(0.2));
        assertThat(admittance.at(1e9).susceptance()).isCloseTo(2 * Math.PI * 1e9 * capacitance, withinPercentage(0.2));
        assertThat(admittance.lifetime()).isNaN();
        assertThat(admittance.limit()).isInfinite();
    }

    @Test
    void aBiasThatDropsNowhereIsRefused() {
        assertThatThrownBy(() -> admittance(DIODE.plan().with(Keys.POISSON, "none"), 0.1))
                .hasMessageContaining("must drop somewhere");
    }
}
