package org.inflow.scattering;

import java.util.List;
import java.util.Optional;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;

/** A layer key as a function of position. */
final class LayerValues {

    private LayerValues() {}

    /** The key along the device; 0 in layers that lack it. */
    static Profile of(Plan plan, Parameter<Double> key) {
        List<Grade> grades = plan.layerValues(key).stream()
                .map(value -> value.orElse(Grade.flat(0)))
                .toList();
        return new Profile(plan.device().faces(), grades, 0);
    }

    /** Says which of some keys a well's layer lacks, if one does. */
    static Optional<String> missing(Plan plan, List<Integer> layers, List<Parameter<Double>> keys) {
        for (Parameter<Double> key : keys) {
            List<Optional<Grade>> values = plan.layerValues(key);
            for (int layer : layers) {
                if (values.get(layer).isEmpty()) {
                    return Optional.of(
                            "layer " + (layer + 1) + " has no " + key + ". Give it there, or name a material");
                }
            }
        }
        return Optional.empty();
    }
}
