package org.inflow.device.poisson;

import java.util.Optional;
import org.inflow.api.device.Mesh;
import org.inflow.api.device.Profile;
import org.inflow.numerics.Interpolation;

/** An electrostatic energy in eV: known at the nodes of a mesh, and perhaps exactly everywhere. */
public final class Potential {
    private final double[] nodal;
    private final Optional<Profile> exact;

    private Potential(double[] nodal, Optional<Profile> exact) {
        this.nodal = nodal;
        this.exact = exact;
    }

    public static Potential nodal(double[] values) {
        return new Potential(values, Optional.empty());
    }

    public static Potential exact(Profile profile, Mesh mesh) {
        return new Potential(profile.at(mesh.nodes()), Optional.of(profile));
    }

    /** The same potential on another mesh, to whose nodes {@code fromNodes} leads. */
    public Potential on(Mesh mesh, Interpolation fromNodes) {
        return new Potential(at(mesh.nodes(), fromNodes), exact);
    }

    /** Not a copy: do not change it. */
    public double[] atNodes() {
        return nodal;
    }

    /** The function itself, if the potential is prescribed. */
    public Optional<Profile> exact() {
        return exact;
    }

    /** The values at some positions, to which {@code fromNodes} leads. */
    public double[] at(double[] positions, Interpolation fromNodes) {
        return exact.isPresent() ? exact.get().at(positions) : fromNodes.apply(nodal);
    }
}
