package org.inflow.boundary.transparent;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.wave.Ghosts;
import org.inflow.api.wave.Stencil;
import org.osgi.service.component.annotations.Component;

/** The continuum's boundary condition, with ψ' from the fourth-order formula (23) of Guo, Jiang, Lu and Yao. */
@Component(service = Service.class)
public final class CompactBoundary implements ThreePointBoundary {
    @Override
    public Description description() {
        return Description.of("c4tbc", "Continuous transparent boundary with a fourth-order derivative");
    }

    @Override
    public int order(Stencil stencil) {
        return 4;
    }

    @Override
    public void close(Stencil stencil, Ghosts ghosts, int count) {
        // With z = (kh)²: ψ[1](1 + z[1]/6) - ghost·(1 + z[0]/6) + 2ikh·ψ[0] = 4ikh·incident.
        for (int lane = 0; lane < count; lane++) {
            double square = ghosts.kinetic(0)[lane];
            double divisor = 1 + square / 6;
            double twice = 2 * Math.sqrt(Math.abs(square)) / divisor;
            ghosts.weightRe(1, 1)[lane] = (1 + ghosts.kinetic(1)[lane] / 6) / divisor;
            if (square > 0) {
                ghosts.weightIm(1, 0)[lane] = twice;
                ghosts.sourceIm(1)[lane] = -2 * twice;
                double weight = 1 + square * stencil.alpha(1) / stencil.beta(1);
                ghosts.flux()[lane] = weight * weight * twice / 2;
            } else {
                ghosts.weightRe(1, 0)[lane] = -twice;
                ghosts.sourceRe(1)[lane] = 2 * twice;
            }
        }
    }
}
