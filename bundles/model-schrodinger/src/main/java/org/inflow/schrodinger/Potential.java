package org.inflow.schrodinger;

import java.util.Optional;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.numerics.Interpolation;

/** An electrostatic energy in eV: known at the nodes, and perhaps exactly everywhere. */
final class Potential {
    private final double[] nodal;
    private final Optional<Profile> exact;

    private Potential(double[] nodal, Optional<Profile> exact) {
        this.nodal = nodal;
        this.exact = exact;
    }

    static Potential nodal(double[] values) {
        return new Potential(values, Optional.empty());
    }

    static Potential exact(Profile profile, Mesh mesh) {
        return new Potential(profile.at(mesh.nodes()), Optional.of(profile));
    }

    /** The same potential on another mesh. */
    Potential on(Mesh mesh, Grid own) {
        return new Potential(at(mesh.nodes(), own.to(mesh.nodes())), exact);
    }

    double[] atNodes() {
        return nodal;
    }

    /** @param fromNodes to the same positions */
    double[] at(double[] positions, Interpolation fromNodes) {
        return exact.isPresent() ? exact.get().at(positions) : fromNodes.apply(nodal);
    }
}
