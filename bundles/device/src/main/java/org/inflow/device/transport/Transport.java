package org.inflow.device.transport;

import java.util.List;
import java.util.Map;
import org.inflow.api.model.Summary;
import org.inflow.api.transport.BandDiagram;
import org.inflow.api.transport.Current;
import org.inflow.api.transport.TransportLaw;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.poisson.Potential;
import org.inflow.numerics.Vectors;

/** A device model, set up for one plan. Its methods may be called from several threads at once. */
public interface Transport extends TransportLaw {
    DeviceProblem problem();

    Meshes meshes();

    /** The model on one of its {@link #meshes}. The core asks once for each level. */
    MeshTransport on(int level);

    Convergence convergence();

    /**
     * The memory that the model needs.
     *
     * @param nodes of the mesh
     * @param positions the rows of each profile
     */
    HeapUse heapUse(long nodes, long positions);

    default ActiveRegion active() {
        return ActiveRegion.of(problem().device());
    }

    /** False if nothing can flow, as under a gate. */
    default boolean carriesCurrent() {
        return true;
    }

    /** The parts in series that are solved in place of the whole, from left to right; none if it is solved as one. */
    default List<Part> parts() {
        return List.of();
    }

    /** Whether {@link Flow#unphysical} is worth asking on the way to a bias. */
    default boolean canBeUnphysical() {
        return false;
    }

    /** How to word the {@link Flow#measures} of a sweep. */
    default List<Warning> warnings() {
        return List.of();
    }

    /** The names of the tables that the model may add to those of every device. */
    @Override
    List<String> tables();

    /** Whether a bias takes so long that none is solved unasked. */
    default boolean isSlow() {
        return false;
    }

    /** The model's own scalars, tables and warnings for a whole sweep. */
    default Summary summary() {
        return new Summary(Map.of(), List.of(), List.of());
    }

    /** Whether a profile on the whole mesh is wanted beside one at the positions asked for. */
    default boolean drawsBands() {
        return problem().wantsPictures();
    }

    /** What the column {@code iterations} shows in a prescribed potential. */
    default int prescribedIterations() {
        return 0;
    }

    default DeviceSetup setup() {
        return new DeviceSetup(problem(), active(), !parts().isEmpty(), carriesCurrent());
    }

    @Override
    default double[] density(BandDiagram bands, double[] positions) {
        return flow(bands).densityAt(positions);
    }

    @Override
    default Current current(BandDiagram bands) {
        Flow flow = flow(bands);
        return new Current(flow.current(), flow.error(), flow.warnings());
    }

    /** On the model's own mesh, in bands that may be known on another. */
    private Flow flow(BandDiagram bands) {
        MeshTransport own = on(meshes().reportedLevel());
        double[] nodes = own.mesh().nodes();
        return own.flow(
                Potential.nodal(Vectors.add(
                        bands.bandEdge(nodes), -1, problem().device().bandEdge().at(nodes))),
                bands.bias());
    }
}
