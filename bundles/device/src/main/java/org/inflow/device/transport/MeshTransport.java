package org.inflow.device.transport;

import java.util.Optional;
import java.util.function.BiFunction;
import org.inflow.api.device.Mesh;
import org.inflow.device.poisson.Charge;
import org.inflow.device.poisson.Potential;

/** A device model on one mesh: charge and current in a given potential. */
public interface MeshTransport {
    Mesh mesh();

    /** 1 if densities come with a ghost sample beyond each end, else 0. */
    default int ghosts() {
        return 0;
    }

    /** The density for one self-consistent solve. It may be rough where it is too small to bend the band. */
    Charge charge();

    /** A cheaper one, if the model has it, that is good for following a branch. Its solutions are corrected afterwards. */
    default Optional<Charge> roughCharge() {
        return Optional.empty();
    }

    /**
     * The model for potentials near that of a flow on this mesh or a coarser one, where it may be cheaper. It serves one
     * thread at that flow's bias.
     */
    default MeshTransport near(Flow flow) {
        return this;
    }

    /** Density and current at full accuracy. */
    Flow flow(Potential potential, double bias);

    /** From a solution's potential and bias to the model around it, for the admittance; none if the model has no response. */
    default Optional<BiFunction<Potential, Double, Linearisation>> linearised() {
        return Optional.empty();
    }
}
