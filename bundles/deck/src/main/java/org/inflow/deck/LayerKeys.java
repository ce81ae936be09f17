package org.inflow.deck;

import java.math.BigDecimal;
import java.util.List;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Parameter;

/** The keys of a layer. All but the thickness take {@code [left, right]} for a linear grade. */
final class LayerKeys {
    static final Parameter<Double> THICKNESS =
            Parameter.quantity("thickness", Dimension.LENGTH, "Of the layer").within(1e-6, 1e6);
    static final Parameter<Double> DOPING = Parameter.quantity("doping", Dimension.DENSITY, "Ionised donors")
            .within(0, 1e22)
            .orElse(0.0);
    static final Parameter<Double> BAND_EDGE = Parameter.quantity(
                    "band_edge", Dimension.ENERGY, "Of the conduction band")
            .within(-20, 20)
            .orElse(0.0);
    static final Parameter<Double> MASS =
            Parameter.quantity("mass", Dimension.MASS, "Effective mass").within(1e-3, 100);
    static final Parameter<Double> PERMITTIVITY = Parameter.quantity(
                    "permittivity", Dimension.NUMBER, "Static, relative to vacuum")
            .within(1, 1e5);
    static final Parameter<String> MATERIAL = Parameter.text("material", "Supplies band edge, mass and permittivity");
    static final Parameter<String> LABEL =
            Parameter.text("label", "Shown in tables and figures; by default the material");
    static final Parameter<Integer> REPEAT = Parameter.integer(
                    "repeat", "How often the layer, or the group of layers within it, occurs")
            .within(1, Limits.LAYERS);

    static final List<Parameter<?>> ALL =
            List.of(THICKNESS, DOPING, BAND_EDGE, MASS, PERMITTIVITY, MATERIAL, LABEL, REPEAT);

    private LayerKeys() {}

    /** Shifts the decimal point, so that a density written back is the one that was read. */
    static double perNm3(double perCm3) {
        return BigDecimal.valueOf(perCm3).scaleByPowerOfTen(-21).doubleValue();
    }

    static double perCm3(double perNm3) {
        return BigDecimal.valueOf(perNm3).scaleByPowerOfTen(21).doubleValue();
    }
}
