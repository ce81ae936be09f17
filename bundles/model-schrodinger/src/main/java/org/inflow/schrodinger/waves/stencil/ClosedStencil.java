package org.inflow.schrodinger.waves.stencil;

import org.inflow.api.Constants;
import org.inflow.api.wave.Ghosts;
import org.inflow.api.wave.Stencil;
import org.inflow.api.wave.WaveBoundary;
import org.inflow.api.wave.Waves;
import org.inflow.numerics.Rescaling;

/** What the stencil solvers share: the potential, and the ghosts of both ends. Node j is row j + 1 of the waves. */
final class ClosedStencil {
    final Stencil stencil;
    final int last;

    /** (kh)² for each eV of kinetic energy. */
    final double scale;

    private final WaveBoundary boundary;
    private final double[] potential;
    private final double speedPerFlux;

    ClosedStencil(Stencil stencil, WaveBoundary boundary, double[] potential, double mass, double spacing) {
        this.stencil = stencil;
        this.boundary = boundary;
        this.potential = potential;
        last = potential.length - 1;
        scale = scale(mass, spacing);
        speedPerFlux = 1 / (mass * spacing);
    }

    static double scale(double mass, double spacing) {
        return mass * spacing * spacing / Constants.KINETIC;
    }

    /** At a node or a ghost. */
    double potential(int node) {
        return potential[Math.max(0, Math.min(last, node))];
    }

    /** For each node, whether to rescale there; the growth is the same from either end. */
    boolean[] rescalings() {
        double lowest = Math.min(potential[0], potential[last]);
        return Rescaling.schedule(last + 1, node -> scale * (potential[node] - lowest));
    }

    /** Asks the boundary for the ghosts of end 0 or 1, and reports that lead's speed. */
    Ghosts close(int end, double[] energies, int count, Waves waves) {
        Ghosts ghosts = waves.ghosts(end, stencil.reach());
        for (int node = 0; node <= stencil.reach(); node++) {
            double local = potential(end == 0 ? node : last - node);
            double[] kinetic = ghosts.kinetic(node);
            for (int lane = 0; lane < count; lane++) {
                kinetic[lane] = scale * (energies[lane] - local);
            }
        }
        ghosts.reset(count);
        boundary.close(stencil, ghosts, count);
        double[] speed = end == 0 ? waves.leftSpeed() : waves.rightSpeed();
        for (int lane = 0; lane < count; lane++) {
            speed[lane] = ghosts.flux()[lane] * speedPerFlux;
        }
        return ghosts;
    }
}
