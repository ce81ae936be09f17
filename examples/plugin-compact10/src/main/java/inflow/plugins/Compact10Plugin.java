package inflow.plugins;

import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.Service;
import org.inflow.api.plan.Series;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.StencilScheme;
import org.osgi.service.component.annotations.Component;

/**
 * A compact stencil for the Schrödinger equation. Inflow supplies the solver and the boundaries.
 *
 * <pre>ψ''[j] + Σ α_k (ψ''[j+k] + ψ''[j-k]) = Σ β_k (ψ[j+k] - 2ψ[j] + ψ[j-k]) / h²,  k = 1, 2, ...</pre>
 */
@Component(service = Service.class)
public final class Compact10Plugin implements StencilScheme {
    // The only stencil with two alphas and three betas that is exact up to x^11.
    private static final Series ALPHAS = Series.of(334.0 / 899, 43.0 / 1798);
    private static final Series BETAS = Series.of(1065.0 / 1798, 1038.0 / 899 / 4, 79.0 / 1798 / 9);
    private static final int ORDER = 10;

    @Override
    public Description description() {
        return Description.of("compact10", "A compact stencil of order " + ORDER)
                .needing(Need.UNIFORM_MESH, Need.CONSTANT_MASS);
    }

    @Override
    public int order() {
        return ORDER;
    }

    @Override
    public Stencil stencil() {
        return new Stencil(ALPHAS, BETAS);
    }
}
