package org.inflow.device.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inflow.api.device.Device;
import org.inflow.api.device.Grade;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;

/**
 * One of the devices in series that make up a stack. Two neighbours both have the whole of the reservoir between them.
 *
 * @param start the position in the whole stack, in nm, at which its own x is 0
 * @param sign of its own bias and current when those of the whole are positive
 */
public record Part(Transport transport, double start, int sign) {
    /** The keys that say where or what to report, and those that only the whole can follow. */
    private static final List<Parameter<?>> OF_THE_WHOLE =
            List.of(Keys.POSITIONS, Keys.ENERGIES, Keys.RESONANCES, Keys.FERMI_LEVEL);

    /** The plan of some layers alone, from {@code first} up to {@code end}. */
    public static Plan plan(Plan whole, int first, int end) {
        Device device = whole.device();
        Plan part = new Plan(
                whole.settings(), Optional.of(new Device(device.layers().subList(first, end), device.smoothing())));
        for (Parameter<?> key : OF_THE_WHOLE) {
            part = part.without(key);
        }
        for (String name : whole.settings().entries().keySet()) {
            if (name.startsWith(Plan.LAYER_VALUES)) {
                Parameter<Double> key =
                        Parameter.quantity(name.substring(Plan.LAYER_VALUES.length()), Dimension.NUMBER, "");
                List<Optional<Grade>> values =
                        new ArrayList<>(whole.layerValues(key).subList(first, end));
                if (first > 0 && key.key().equals(LayerProperties.SHEET_CHARGE.key())) {
                    // That face is inside the part before.
                    values.set(0, Optional.empty());
                }
                part = part.withLayerValues(key, values);
            }
        }
        return part;
    }

    public double end() {
        return start + transport.problem().device().length();
    }

    /** Where its active region begins in the whole stack, in nm. */
    public double activeFrom() {
        return start + transport.problem().device().faces()[transport.active().first()];
    }

    public double activeTo() {
        return start + transport.problem().device().faces()[transport.active().end()];
    }
}
