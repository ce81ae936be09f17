package org.inflow.schrodinger.waves.stencil;

import org.inflow.api.device.Mesh;
import org.inflow.api.wave.Discretisation;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.WaveBoundary;
import org.inflow.api.wave.WaveSolver;

/** A stencil and a boundary on a uniform mesh: the solver that a {@link StencilScheme} gets for free. */
public final class StencilDiscretisation implements Discretisation {
    private final Stencil stencil;
    private final WaveBoundary boundary;
    private final Mesh mesh;
    private final double mass;

    public StencilDiscretisation(Stencil stencil, WaveBoundary boundary, Mesh mesh, double mass) {
        this.stencil = stencil;
        this.boundary = boundary;
        this.mesh = mesh;
        this.mass = mass;
    }

    @Override
    public double[] samples() {
        return mesh.nodes();
    }

    @Override
    public int ghosts() {
        return 1;
    }

    @Override
    public double bandWidth() {
        return Math.min(stencil.dispersion(Math.PI), Math.PI * Math.PI) / ClosedStencil.scale(mass, spacing());
    }

    @Override
    public WaveSolver solver(double[] potential, double leftEdge, double rightEdge) {
        ClosedStencil system = new ClosedStencil(stencil, boundary, potential, mass, spacing());
        return stencil.reach() == 1 ? new ThreePointSolver(system) : new BandedSolver(system);
    }

    private double spacing() {
        return mesh.length() / mesh.cells();
    }
}
