package org.inflow.device.transport;

import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;

/** Deck keys of the models that solve for waves. */
public final class DeviceKeys {
    public static final Parameter<Boolean> LDOS =
            Parameter.flag("study.ldos", "Compute the local density of states; by default for up to 101 biases");

    public static final Parameter<Double> MAX_WIDTH = Parameter.quantity(
                    "study.max_width", Dimension.ENERGY, "The widest pole that counts as a resonance")
            .within(1e-9, 10)
            .orElse(0.1);

    private DeviceKeys() {}
}
