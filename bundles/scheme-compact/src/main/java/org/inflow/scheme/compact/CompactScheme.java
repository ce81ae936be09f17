package org.inflow.scheme.compact;

import org.inflow.api.Description;
import org.inflow.api.Need;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.StencilScheme;

/** A derived compact stencil with l alphas and s betas. */
abstract class CompactScheme implements StencilScheme {
    private final Description description;
    private final int l;
    private final int s;

    CompactScheme(Description description, int l, int s) {
        this.description = description.needing(Need.UNIFORM_MESH, Need.CONSTANT_MASS);
        this.l = l;
        this.s = s;
    }

    @Override
    public Description description() {
        return description;
    }

    @Override
    public int order() {
        return 2 * (l + s);
    }

    @Override
    public Stencil stencil() {
        return CompactStencils.derive(l, s);
    }
}
