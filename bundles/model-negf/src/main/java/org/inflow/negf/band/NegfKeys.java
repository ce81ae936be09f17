package org.inflow.negf.band;

import java.util.List;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Series;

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
            "negf.scattering", "Mechanisms in the wells, or [] for none; by default those whose parameters are known");

    private NegfKeys() {}
}
