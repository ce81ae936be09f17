package org.inflow.wigner.device;

import java.util.function.DoubleUnaryOperator;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.device.poisson.Potential;
import org.inflow.numerics.Interpolation;

/**
 * The potential energy at one bias, in eV.
 *
 * @param electrostatic what is added to the band edge
 */
record Landscape(Profile bandEdge, DoubleUnaryOperator electrostatic, double bias) implements DoubleUnaryOperator {
    static Landscape of(Device device, Mesh mesh, Potential potential, double bias) {
        DoubleUnaryOperator between = x -> new Interpolation(mesh, new double[] {x}, 4).apply(potential.atNodes())[0];
        return new Landscape(
                device.bandEdge(),
                potential.exact().<DoubleUnaryOperator>map(exact -> exact).orElse(between),
                bias);
    }

    @Override
    public double applyAsDouble(double x) {
        return bandEdge.at(x) + electrostatic.applyAsDouble(x);
    }
}
