package org.inflow.schrodinger;

import java.util.Optional;
import org.inflow.api.device.Profile;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.Iterate;
import org.inflow.numerics.Vectors;

/**
 * The device at one bias on one mesh.
 *
 * @param iterate how self-consistency was reached, unless the potential is prescribed
 */
record Solution(Band band, Transport.Flow flow, Optional<Iterate> iterate) {
    static Solution prescribed(Grid grid, Profile potential, double bias) {
        Band band = new Band(grid, Potential.exact(potential, grid.mesh), bias);
        return new Solution(band, new Transport(band).flow(), Optional.empty());
    }

    static Solution of(Grid grid, Iterate iterate, double bias) {
        Band band = new Band(grid, Potential.nodal(iterate.potential().toArray()), bias);
        return new Solution(band, new Transport(band).flow(), Optional.of(iterate));
    }

    boolean converged() {
        return iterate.map(Iterate::converged).orElse(true);
    }

    double residual() {
        return iterate.map(Iterate::residual).orElse(0.0);
    }

    /** At the nodes, in nm⁻³. */
    double[] density() {
        return band.grid.withoutGhosts(flow.density().toArray());
    }

    /** Band edge plus electrostatic energy, at the positions that {@code fromNodes} leads to. */
    double[] potential(double[] positions, Interpolation fromNodes) {
        return Vectors.add(
                band.problem.device.bandEdge().at(positions), 1, band.electrostatic.at(positions, fromNodes));
    }
}
