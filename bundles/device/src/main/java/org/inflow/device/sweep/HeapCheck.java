package org.inflow.device.sweep;

import org.inflow.api.Numbers;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.transport.HeapUse;
import org.inflow.device.transport.Transport;

/** Refuses a sweep that would not fit the Java heap, before any of it is solved. */
final class HeapCheck {
    /** Poisson's stencil, interpolation weights and a dozen Anderson iterates, on two meshes. */
    private static final double BYTES_PER_NODE = 1500;

    /** Six columns of 8 bytes, held by the point, by the joined table and by an exporter. */
    private static final double BYTES_PER_ROW = 150;

    /** A row, and the complex number that the summary makes of it. */
    private static final double BYTES_PER_FREQUENCY = 200;

    private HeapCheck() {}

    /** @param positions the rows of each profile */
    static void require(Transport transport, long positions) {
        Plan plan = transport.problem().plan();
        Meshes meshes = transport.meshes();
        long nodes = meshes.cells(meshes.isAutomatic() || plan.get(Keys.ESTIMATE) ? 1 : 0);
        HeapUse model = transport.heapUse(nodes, positions);
        double solving = BYTES_PER_NODE * nodes + model.workingBytes();
        long frequencies = plan.find(Keys.FREQUENCIES).map(Series::size).orElse(0);
        double results = (BYTES_PER_ROW * (positions + model.rowsPerBias()) + BYTES_PER_FREQUENCY * frequencies)
                * plan.get(Keys.BIAS).size();
        long heap = Runtime.getRuntime().maxMemory();
        if (solving + results > heap) {
            boolean tooMany = results > solving && frequencies > positions + model.rowsPerBias();
            throw plan.refuse(
                    tooMany
                            ? Keys.FREQUENCIES
                            : results > solving ? Keys.BIAS : plan.has(Keys.CELLS) ? Keys.CELLS : Keys.SPACING,
                    "this needs about " + Numbers.rounded((solving + results) / 1e9, 2) + " GB, and the Java heap is "
                            + Numbers.rounded(heap / 1e9, 2) + " GB. "
                            + (tooMany
                                    ? "Ask for fewer frequencies or fewer biases"
                                    : results > solving
                                            ? "Ask for fewer biases, or fewer rows with study.positions and study.energies"
                                            : "Use a coarser mesh or fewer threads"));
        }
    }
}
