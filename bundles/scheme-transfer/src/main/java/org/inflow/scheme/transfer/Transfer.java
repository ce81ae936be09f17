package org.inflow.scheme.transfer;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.device.Mesh;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.WaveScheme;
import org.inflow.api.wave.WaveSolver;
import org.inflow.device.physics.Lead;
import org.inflow.device.physics.MagnusCell;
import org.osgi.service.component.annotations.Component;

/** Propagates ψ and ψ'/m, which are continuous, from cell to cell. The leads are matched exactly. */
@Component(service = Service.class)
public final class Transfer implements WaveScheme {
    @Override
    public Description description() {
        return Description.of("transfer", "Sixth-order Magnus propagator; abrupt interfaces and any mass");
    }

    @Override
    public int order() {
        return 6;
    }

    @Override
    public Discretisation discretise(Mesh mesh, DoubleUnaryOperator mass) {
        double[] samples = MagnusCell.samples(mesh);
        double[] masses = Arrays.stream(samples).map(mass).toArray();
        double leftMass = mass.applyAsDouble(mesh.node(0));
        double rightMass = mass.applyAsDouble(mesh.node(mesh.cells()));
        return new Discretisation() {
            @Override
            public double[] samples() {
                return samples.clone();
            }

            @Override
            public WaveSolver solver(double[] potential, double leftEdge, double rightEdge) {
                return new Propagator(
                        MagnusCell.of(mesh, masses, potential),
                        new Lead(leftEdge, leftMass),
                        new Lead(rightEdge, rightMass));
            }
        };
    }
}
