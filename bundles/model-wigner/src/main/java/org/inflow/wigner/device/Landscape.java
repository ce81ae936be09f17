package org.inflow.wigner.device;

import java.util.function.DoubleUnaryOperator;
import org.inflow.api.device.Device;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.numerics.Interpolation;

/**
 * The potential energy at one bias, in eV.
 *
 * @param electrostatic what is added to the band edge
 */
record Landscape(Profile bandEdge, DoubleUnaryOperator electrostatic, double bias) implements DoubleUnaryOperator {
    /** From the electrostatic energy at the nodes. */
    static Landscape of(Device device, Mesh mesh, double[] nodal, double bias) {
        return new Landscape(
                device.bandEdge(), x -> new Interpolation(mesh, new double[] {x}, 4).apply(nodal)[0], bias);
    }

    @Override
    public double applyAsDouble(double x) {
        return bandEdge.at(x) + electrostatic.applyAsDouble(x);
    }
}
