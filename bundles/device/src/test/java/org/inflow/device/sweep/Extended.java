package org.inflow.device.sweep;

import java.util.List;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.transport.Convergence;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.device.transport.HeapUse;
import org.inflow.device.transport.MeshTransport;
import org.inflow.device.transport.Transport;

/** A plugin's transport, with what only a built-in model can add. */
class Extended implements Transport {
    private final Transport plain;

    Extended(Transport plain) {
        this.plain = plain;
    }

    @Override
    public DeviceProblem problem() {
        return plain.problem();
    }

    @Override
    public Meshes meshes() {
        return plain.meshes();
    }

    @Override
    public MeshTransport on(int level) {
        return plain.on(level);
    }

    @Override
    public Convergence convergence() {
        return plain.convergence();
    }

    @Override
    public HeapUse heapUse(long nodes, long positions) {
        return plain.heapUse(nodes, positions);
    }

    @Override
    public List<String> tables() {
        return plain.tables();
    }
}
