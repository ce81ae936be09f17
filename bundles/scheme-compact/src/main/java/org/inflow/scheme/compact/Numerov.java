package org.inflow.scheme.compact;

import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.Service;
import org.inflow.api.plan.Series;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.StencilScheme;
import org.osgi.service.component.annotations.Component;

/** Numerov's method: equation (24) of Guo, Jiang, Lu and Yao. */
@Component(service = Service.class)
public final class Numerov implements StencilScheme {
    @Override
    public Description description() {
        return Description.of("numerov", "Fourth-order three-point compact stencil")
                .needing(Need.UNIFORM_MESH, Need.CONSTANT_MASS);
    }

    @Override
    public int order() {
        return 4;
    }

    @Override
    public Stencil stencil() {
        return new Stencil(Series.of(1 / 10.0), Series.of(6 / 5.0));
    }
}
