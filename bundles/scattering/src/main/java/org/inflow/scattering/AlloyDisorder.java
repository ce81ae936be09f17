package org.inflow.scattering;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.osgi.service.component.annotations.Component;

/** Scattering by the random atoms of an alloy, with the strength x(1 - x)·U²·a³/4. */
@Component(service = Service.class)
public final class AlloyDisorder extends ShortRanged {
    public AlloyDisorder() {
        this(x -> 0);
    }

    private AlloyDisorder(DoubleUnaryOperator strength) {
        super(strength);
    }

    @Override
    public Description description() {
        return Description.of("alloy", "The random atoms of an alloy, in wells and barriers");
    }

    @Override
    public List<Parameter<Double>> layerKeys() {
        return List.of(LayerProperties.ALLOY_DISORDER);
    }

    @Override
    public Service configured(Plan plan) {
        return new AlloyDisorder(LayerValues.of(plan, LayerProperties.ALLOY_DISORDER));
    }
}
