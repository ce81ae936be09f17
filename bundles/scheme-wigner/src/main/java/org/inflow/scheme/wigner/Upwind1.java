package org.inflow.scheme.wigner;

import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.Service;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.Upstream;
import org.inflow.api.wigner.WignerScheme;
import org.osgi.service.component.annotations.Component;

/** First-order upwind differences: (3.4) of Li, Lu and Sun. */
@Component(service = Service.class)
public final class Upwind1 implements WignerScheme {
    static final Upstream.Formula BACKWARD = new Upstream.Formula(Series.of(1, -1), Series.of(1, 0));

    @Override
    public Description description() {
        return Description.of("upwind1", "Wigner: first-order upwind differences, strongly diffusive")
                .needing(Need.UNIFORM_MESH);
    }

    @Override
    public int order() {
        return 1;
    }

    @Override
    public Rule rule() {
        return Upstream.of(BACKWARD);
    }
}
