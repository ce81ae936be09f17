package org.inflow.negf.band;

import java.util.List;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.device.physics.ActiveRegion;

/** The deck keys of the model. */
public final class NegfKeys {
    /** The model leaves out more than a thousandth, so the shared default would buy nothing. */
    public static final double TOLERANCE = 1e-3;

    public static final Parameter<String> BANDS = Parameter.name(
                    "negf.bands", "Masses that grow with energy, or constant ones", "kane", "parabolic")
            .orElse("kane");
    public static final Parameter<Series> ACTIVE = Parameter.series(
                    "negf.active",
                    Dimension.NUMBER,
                    "[first, last] layer of the active region; by default from barrier to barrier")
            .within(1, Limits.LAYERS);
    public static final Parameter<List<String>> SCATTERING = Parameter.names(
            "negf.scattering",
            "Mechanisms in the wells, or [] for none. \"default\" stands for those whose parameters are known");

    /** In {@link #SCATTERING}, the mechanisms that act when it is not given. */
    public static final String DEFAULT = "default";

    public static final Parameter<Series> RESERVOIRS = Parameter.series(
                    "negf.reservoirs",
                    Dimension.NUMBER,
                    "A layer of each doped stretch that divides the stack into parts in series; by default the thick ones")
            .within(1, Limits.LAYERS);

    public static final Parameter<List<String>> CONDUCTION = Parameter.names(
            "negf.conduction",
            "The ways by which current crosses a stack at rest, or [] for none; by default each that applies");

    private NegfKeys() {}

    /** The mechanisms that a plan asks for, {@link #DEFAULT} among them if it leaves them to the model. */
    public static List<String> mechanisms(Plan plan) {
        return plan.find(SCATTERING).orElse(List.of(DEFAULT));
    }

    /** The setting that names a region, as in {@code negf.active = [3, 5]}. */
    public static String naming(ActiveRegion region) {
        return ACTIVE + " = [" + (region.first() + 1) + ", " + region.end() + "]";
    }
}
