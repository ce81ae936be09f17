package org.inflow.scheme.wigner;

import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.Service;
import org.inflow.api.plan.Series;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.Upstream;
import org.inflow.api.wigner.WignerScheme;
import org.osgi.service.component.annotations.Component;

/** The trapezoidal rule on each cell: (3.8) of Li, Lu and Sun, with g averaged over the cell's own two nodes. */
@Component(service = Service.class)
public final class Central implements WignerScheme {
    @Override
    public Description description() {
        return Description.of("central", "Wigner: second-order central differences, mirror-symmetric")
                .needing(Need.UNIFORM_MESH);
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public Rule rule() {
        return Upstream.of(new Upstream.Formula(Series.of(1, -1), Series.of(0.5, 0.5)));
    }
}
