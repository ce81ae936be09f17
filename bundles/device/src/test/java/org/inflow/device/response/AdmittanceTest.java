package org.inflow.device.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.inflow.device.Bench.MASS;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.stack;
import static org.inflow.device.Bench.undoped;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.inflow.api.Constants;
import org.inflow.api.analysis.Admittance;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.device.MadeUpModel;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdmittanceTest {
    private static final Transit INSTANT = new Transit(List.of());

    /** A conductance and a capacitance, in S/cm² and F/cm². */
    private static OneWayAdmittance parallel(double conductance, double capacitance, Transit transit) {
        return new OneWayAdmittance(
                0,
                new OneWayAdmittance.Change(conductance, conductance, capacitance),
                List.of(),
                Optional.empty(),
                transit,
                0);
    }

    private static RealMatrix one(double value) {
        return MatrixUtils.createRealMatrix(new double[][] {{value}});
    }

    /** Y = G∞ + (G₀ - G∞)/(1 + jωτ) + jωC, where the charge's own field makes τ differ from the lifetime. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e11, 1e12, 1e14})
    void aWellRelaxesWithItsResponseTime(double frequency) {
        OneWayAdmittance well = new OneWayAdmittance(
                0,
                new OneWayAdmittance.Change(-5e4, -5e4, 1e-7),
                List.of(new OneWayAdmittance.Change(-8e7, 0, 0)),
                Optional.of(new OneWayAdmittance.Wells(
                        one(1.0 / 100), one(1), one(2), MatrixUtils.createRealVector(new double[] {1e-3}))),
                INSTANT,
                0);
        double omega = 2 * Math.PI * frequency;
        Complex exact =
                new Complex(-4e4).divide(new Complex(1, omega * 200e-15)).add(new Complex(-1e4, omega * 1e-7));
        assertThat(well.at(frequency).subtract(exact).abs()).isLessThan(1e-12 * exact.abs());
        assertThat(well.lifetime()).isCloseTo(100, within(1e-9));
        assertThat(well.responseTime()).isCloseTo(200, within(1e-9));
    }

    @Test
    void coupledWellsAreAsSlowAsTheirSlowestMode() {
        RealMatrix escape = MatrixUtils.createRealMatrix(new double[][] {{3, -1}, {-1, 3}});
        assertThat(OneWayAdmittance.slowest(escape, MatrixUtils.createRealIdentityMatrix(2)))
                .isCloseTo(0.5, within(1e-12));
    }

    /** A uniform drift gives (1 - exp(-jθ))/jθ, in however many stretches. */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "7, 0.5", "7, 6.283185307179586"})
    void aDriftRegionDelaysTheCurrent(int stretches, double angle) {
        Transit transit =
                new Transit(Collections.nCopies(stretches, new Transit.Stretch(1.0 / stretches, 100.0 / stretches)));
        Complex jTheta = new Complex(0, angle);
        Complex exact = Complex.ONE.subtract(jTheta.negate().exp()).divide(jTheta);
        assertThat(parallel(1, 0, transit)
                        .at(angle / (2 * Math.PI * 100e-15))
                        .subtract(exact)
                        .abs())
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 1e7, 200", "-0.4, 1e7, 200", "0.4, 1e10, 0"})
    void theDelayIsWhatASlowVelocityAddsToTheBallisticFlight(double bias, double velocity, double drift) {
        Plan plan = stack(doped(40)).with(Keys.COLLECTOR_VELOCITY, velocity);
        DeviceProblem problem = MadeUpModel.of(bands -> 0).on(plan).problem();
        Mesh mesh = Mesh.uniform(0, 40, 40);
        double[] response = Arrays.stream(mesh.nodes()).map(x -> -x / 40).toArray();
        Transit transit = Transit.of(problem, mesh, 20, bias, new double[41], response);
        double speed = 2 * Math.sqrt(Constants.KINETIC * problem.contacts().highestFermi(bias) / MASS) / Constants.HBAR;
        double delay = Math.max(0, drift - 20 / speed);
        // Half of the bias drops in the collector, on average halfway through the flight.
        assertThat(-transit.at(1e-6).getImaginary() / 1e-6).isCloseTo(delay / 4, within(1e-4));
    }

    @Test
    void bothEmittersMeetHalfwayAtZeroBias() {
        OneWayAdmittance left = parallel(1, 1e-7, INSTANT);
        OneWayAdmittance right = parallel(3, 2e-7, INSTANT);
        for (List<OneWayAdmittance> pair : List.of(List.of(left, right), List.of(right, left))) {
            Admittance.Value value = new JoinedAdmittance(
                            pair.get(0), Optional.of(new JoinedAdmittance.Step(pair.get(0), pair.get(1), 0.5)))
                    .at(1e9);
            assertThat(value.conductance()).isCloseTo(2, within(1e-12));
            assertThat(value.susceptance()).isCloseTo(2 * Math.PI * 150, within(1e-9));
        }
    }

    @Test
    void aWellReachesToTheMiddlesOfItsBarriers() {
        Transport diode = MadeUpModel.of(bands -> 0)
                .on(stack(doped(20), undoped(2, 0.3), undoped(5, 0), undoped(4, 0.3), doped(20)));
        Mesh mesh = diode.meshes().mesh(0);
        BarrierPlanes planes = new BarrierPlanes(diode, mesh);
        double[] even = new double[mesh.size()];
        Arrays.fill(even, 1);
        assertThat(new double[] {
                    planes.beforeFirst(even),
                    planes.inWell(even, 0),
                    planes.withTails(planes.betweenOuterFaces(even), 0),
                    planes.thickest
                })
                .containsExactly(new double[] {21, 8, 11, 29}, within(1e-9));
    }
}
