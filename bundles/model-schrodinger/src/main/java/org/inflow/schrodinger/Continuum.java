package org.inflow.schrodinger;

import org.inflow.api.device.Mesh;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.MagnusCell;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.poles.CellChain;

/** Carries potentials from a scheme's grid to Magnus cells on a mesh that fits the interfaces. */
final class Continuum {
    private static final double FLAT = 1e-14;

    /** A self-consistent potential has faint tails, which would tie broad poles to the length of the contacts. */
    private static final double SCREENED = 2e-5;

    private final Mesh mesh;
    private final double[] samples;
    private final double[] mass;
    private final double[] bandEdge;
    private final Interpolation fromNodes;

    Continuum(Grid grid, Mesh mesh) {
        this.mesh = mesh;
        samples = MagnusCell.samples(mesh);
        mass = grid.problem.device.mass().at(samples);
        bandEdge = grid.problem.device.bandEdge().at(samples);
        fromNodes = grid.to(samples);
    }

    CellChain chain(Band band) {
        double[] potential = Vectors.add(bandEdge, 1, band.electrostatic.at(samples, fromNodes));
        return new CellChain(
                MagnusCell.of(mesh, mass, potential),
                band.lead(Side.LEFT),
                band.lead(Side.RIGHT),
                band.problem.isSelfConsistent() ? SCREENED : FLAT);
    }
}
