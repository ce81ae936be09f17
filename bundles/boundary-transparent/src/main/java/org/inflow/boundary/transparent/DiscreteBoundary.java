package org.inflow.boundary.transparent;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.wave.Ghosts;
import org.inflow.api.wave.Stencil;
import org.osgi.service.component.annotations.Component;

/**
 * The ghosts lie on the stencil's own plane waves, so the boundary reflects nothing. Those waves exist while (kh)² is
 * below the stencil's dispersion at a phase of π; for Numerov's method that is the condition t > 2(E - V).
 */
@Component(service = Service.class)
public final class DiscreteBoundary implements ThreePointBoundary {
    @Override
    public Description description() {
        return Description.of("d4tbc", "Exact discrete transparent boundary, for three-point stencils");
    }

    @Override
    public int order(Stencil stencil) {
        return Integer.MAX_VALUE;
    }

    @Override
    public int rank() {
        return 2;
    }

    @Override
    public void close(Stencil stencil, Ghosts ghosts, int count) {
        double alpha = stencil.alpha(1);
        double beta = stencil.beta(1);
        for (int lane = 0; lane < count; lane++) {
            double square = ghosts.kinetic(0)[lane];
            double weight = 1 + square * alpha / beta;
            // 1 - cos of the phase in one cell, formed directly so that it keeps its digits near the band edge.
            double versine = square * (0.5 + alpha) / (beta * weight);
            double sine = Math.sqrt(Math.abs(versine * (2 - versine)));
            if (square > 0) {
                ghosts.weightRe(1, 0)[lane] = 1 - versine;
                ghosts.weightIm(1, 0)[lane] = sine;
                ghosts.sourceIm(1)[lane] = -2 * sine;
                ghosts.flux()[lane] = weight * weight * sine;
            } else {
                ghosts.weightRe(1, 0)[lane] = 1 - versine - sine;
                ghosts.sourceRe(1)[lane] = 2 * sine;
            }
        }
    }
}
