package org.inflow.device.mesh;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.device.Layer;

/** How wide a model's cells may be on the coarsest automatic mesh. */
@FunctionalInterface
public interface CellSizes {
    /**
     * The widest cell in nm, as a function of x within some adjacent layers.
     *
     * @param fineness the widths as a multiple of those that suit a sixth-order scheme at a tolerance of 1e-4
     */
    DoubleUnaryOperator within(List<Layer> layers, double fineness);

    /** Positions that must be nodes, besides those at which a property of the layers has a corner. */
    default double[] faces() {
        return new double[0];
    }
}
