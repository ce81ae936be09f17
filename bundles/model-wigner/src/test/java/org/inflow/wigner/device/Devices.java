package org.inflow.wigner.device;

import java.util.List;
import org.inflow.api.Constants;
import org.inflow.api.device.Device;
import org.inflow.api.device.Layer;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.poisson.Ramp;

/** Devices that the tests share. */
public final class Devices {
    private Devices() {}

    public static Layer layer(double thickness, double bandEdge, double doping) {
        return Layer.flat(thickness, bandEdge, doping / Constants.PER_CM3, 0.067, 11.44);
    }

    public static Plan plan(double smoothing, Layer... layers) {
        return Plan.of(new Device(List.of(layers), smoothing))
                .with(Keys.MODEL, WignerModel.NAME)
                .with(Keys.FERMI_LEVEL, 0.0427);
    }

    public static Plan ramp(Plan plan, double from, double to) {
        return plan.with(Keys.POISSON, "ramp").with(Ramp.RAMP, Series.of(from, to));
    }

    public static Plan barrier() {
        return plan(0.5, layer(40, 0, 1e18), layer(8, 0, 0), layer(3, 0.2, 0), layer(8, 0, 0), layer(40, 0, 1e18));
    }

    /** RTD A of Guo, Jiang, Lu and Yao. */
    public static Plan rtd() {
        return ramp(
                plan(
                        0.2,
                        layer(50, 0, 1e18),
                        layer(10, 0, 5e15),
                        layer(5, 0.3, 5e15),
                        layer(5, 0, 5e15),
                        layer(5, 0.3, 5e15),
                        layer(10, 0, 5e15),
                        layer(50, 0, 1e18)),
                50,
                85);
    }

    public static Plan unchecked(Plan plan) {
        return plan.with(WignerKeys.CHECK, new Value.Flag(false));
    }
}
