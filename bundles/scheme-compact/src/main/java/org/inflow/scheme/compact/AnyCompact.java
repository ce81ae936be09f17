package org.inflow.scheme.compact;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.osgi.service.component.annotations.Component;

/** The compact stencil whose two reaches the deck chooses. */
@Component(service = Service.class)
public final class AnyCompact extends CompactScheme {
    private static final Parameter<Integer> L =
            Parameter.integer("compact.l", "Reach of ψ''").within(0, 6).orElse(1);
    private static final Parameter<Integer> S =
            Parameter.integer("compact.s", "Reach of ψ").within(1, 6).orElse(1);

    public AnyCompact() {
        this(L.fallback().orElseThrow(), S.fallback().orElseThrow());
    }

    private AnyCompact(int l, int s) {
        super(Description.of("compact", "The compact stencil of order 2(l + s)", L, S), l, s);
    }

    @Override
    public Service configured(Plan plan) {
        return new AnyCompact(plan.get(L), plan.get(S));
    }
}
