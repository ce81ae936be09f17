package org.inflow.scheme.wigner;

import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.Service;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.Upstream;
import org.inflow.api.wigner.WignerScheme;
import org.osgi.service.component.annotations.Component;

/** Second-order upwind differences, first-order in the cell next to the inflow: (3.6) of Li, Lu and Sun. */
@Component(service = Service.class)
public final class Upwind2 implements WignerScheme {
    @Override
    public Description description() {
        return Description.of("upwind2", "Wigner: second-order upwind differences")
                .needing(Need.UNIFORM_MESH);
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public Rule rule() {
        return Upstream.of(Upwind1.BACKWARD, new Upstream.Formula(Series.of(1.5, -2, 0.5), Series.of(1, 0, 0)));
    }
}
