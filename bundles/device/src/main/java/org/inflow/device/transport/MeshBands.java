package org.inflow.device.transport;

import org.inflow.api.device.Grade;
import org.inflow.api.device.Mesh;
import org.inflow.api.transport.BandDiagram;
import org.inflow.device.poisson.Potential;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Vectors;

/** The bands in a potential that is known on a mesh. */
public record MeshBands(DeviceSetup setup, double bias, Mesh mesh, int halvings, Potential potential)
        implements BandDiagram {
    /** Nodes in the stencils that interpolate. */
    private static final int POINTS = 6;

    @Override
    public double[] bandEdge(double[] positions) {
        return Vectors.add(
                setup.problem().device().bandEdge().at(positions),
                1,
                potential.at(positions, new Interpolation(mesh, positions, POINTS)));
    }

    @Override
    public Grade fermiLevels() {
        return setup.problem().contacts().fermiLevels(bias);
    }
}
