package org.inflow.scattering;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.plan.Plan;
import org.inflow.api.scattering.Channel;
import org.inflow.api.scattering.Level;
import org.inflow.api.scattering.Scattering;

/** A mechanism whose potential has no range to speak of: Γ(x) = D·strength(x)·φ²(x), for any energy and direction. */
abstract class ShortRanged implements Scattering {
    private final DoubleUnaryOperator strength;

    /** @param strength the mean square of the potential times its volume, in eV² nm³ */
    ShortRanged(DoubleUnaryOperator strength) {
        this.strength = strength;
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public Optional<String> objection(Plan plan, List<Integer> layers) {
        return LayerValues.missing(plan, layers, layerKeys());
    }

    @Override
    public Channel into(Level level) {
        double states = level.states();
        return new Channel.Local((energy, waveNumber) -> states, strength);
    }
}
