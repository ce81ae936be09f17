package org.inflow.scheme.wigner;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.wigner.Collocation;
import org.inflow.api.wigner.Rule;
import org.inflow.api.wigner.WignerScheme;
import org.osgi.service.component.annotations.Component;

/** Collocation at the two Gauss points of each cell. */
@Component(service = Service.class)
public final class Gauss4 implements WignerScheme {
    private static final double OFFSET = Math.sqrt(3) / 6;

    @Override
    public Description description() {
        return Description.of("gauss4", "Wigner: fourth-order Gauss collocation, mirror-symmetric");
    }

    @Override
    public int order() {
        return 4;
    }

    @Override
    public Rule rule() {
        return Collocation.at(0.5 - OFFSET, 0.5 + OFFSET);
    }
}
