package org.inflow.device.mesh;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Constants;
import org.inflow.api.device.Layer;
import org.inflow.device.physics.Permittivity;
import org.inflow.numerics.band.FermiGas;

/** Cells that resolve the waves of a parabolic band, their decay and screening, evenly across each layer. */
public record WaveCells(EnergyScale scale, double thermal) implements CellSizes {
    /** kh of the occupied states on the coarsest automatic mesh, for a sixth-order scheme at the default tolerance. */
    private static final double OCCUPIED_PHASE = 0.6;

    /** kh of the most energetic states; it keeps the count of a wave's nodes safe. */
    private static final double HIGHEST_PHASE = 1.3;

    /** The share of the bias that typically drops before the middle of a diode. */
    private static final double EMITTER_SHARE = 0.3;

    private static final double COLLECTOR_SHARE = 0.7;

    @Override
    public DoubleUnaryOperator within(List<Layer> layers, double fineness) {
        double widest = layers.stream()
                .mapToDouble(layer -> widest(layer, fineness))
                .min()
                .orElseThrow();
        return x -> widest;
    }

    private double widest(Layer layer, double fineness) {
        double mass = Math.max(layer.mass().left(), layer.mass().right());
        double low = Math.min(layer.bandEdge().left(), layer.bandEdge().right());
        double high = Math.max(layer.bandEdge().left(), layer.bandEdge().right());
        double typical = Math.max(
                scale.occupied() - low + EMITTER_SHARE * scale.bias(),
                high - scale.floor() - COLLECTOR_SHARE * scale.bias());
        double doping =
                Math.max(0, Math.max(layer.doping().left(), layer.doping().right()));
        double screening = new FermiGas(mass, thermal)
                .screening(doping, Permittivity.orTypical(layer.permittivity().left()));
        double waveNumber = Math.max(screening, Math.sqrt(mass * Math.max(typical, 1e-3) / Constants.KINETIC));
        double highest = Math.sqrt(mass * (scale.ceiling() - scale.floor()) / Constants.KINETIC);
        return Math.min(fineness * OCCUPIED_PHASE / waveNumber, HIGHEST_PHASE / highest);
    }
}
