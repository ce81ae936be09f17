package org.inflow.boundary.transparent;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.wave.Ghosts;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.WaveBoundary;
import org.osgi.service.component.annotations.Component;

/** Equations (57) and (58) of Guo, Jiang, Lu and Yao: the ghosts lie on the continuum's plane waves. */
@Component(service = Service.class)
public final class AnalyticBoundary implements WaveBoundary {
    @Override
    public Description description() {
        return Description.of("adtbc", "Analytic discrete transparent boundary, for any stencil");
    }

    @Override
    public int order(Stencil stencil) {
        return Integer.MAX_VALUE;
    }

    @Override
    public int rank() {
        return 1;
    }

    @Override
    public void close(Stencil stencil, Ghosts ghosts, int count) {
        for (int lane = 0; lane < count; lane++) {
            double square = ghosts.kinetic(0)[lane];
            double flux = 0;
            double weight = 1;
            for (int ghost = 1; ghost <= stencil.reach(); ghost++) {
                double phase = ghost * Math.sqrt(Math.abs(square));
                if (square > 0) {
                    double sine = Math.sin(phase);
                    double cosine = Math.cos(phase);
                    ghosts.weightRe(ghost, 0)[lane] = cosine;
                    ghosts.weightIm(ghost, 0)[lane] = sine;
                    ghosts.sourceIm(ghost)[lane] = -2 * sine;
                    flux += ghost * (stencil.beta(ghost) + stencil.alpha(ghost) * square) * sine;
                    weight += 2 * stencil.alpha(ghost) * cosine;
                } else {
                    ghosts.weightRe(ghost, 0)[lane] = Math.exp(-phase);
                    ghosts.sourceRe(ghost)[lane] = 2 * Math.sinh(phase);
                }
            }
            // The stencil's group velocity: this flux, not the continuum's kh, is the one that it conserves.
            ghosts.flux()[lane] = flux / weight;
        }
    }
}
