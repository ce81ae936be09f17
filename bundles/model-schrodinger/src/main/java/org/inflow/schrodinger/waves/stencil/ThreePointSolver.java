package org.inflow.schrodinger.waves.stencil;

import static org.inflow.numerics.Fused.fma;

import org.inflow.api.wave.Ghosts;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.numerics.Rescaling;

/**
 * Recurs from the outgoing end to the incoming one, which is stable and needs no matrix. With z = (kh)² and w = (1 +
 * zα/β)ψ, every three-point stencil reads w[j-1] - 2w[j] + w[j+1] = -z·ψ[j]·(1 + 2α)/β. Carrying the first difference of w
 * keeps round-off from growing with the square of the number of cells.
 */
final class ThreePointSolver implements WaveSolver {
    private final ClosedStencil system;
    private final double lean;
    private final double gain;
    private final boolean[] rescale;

    ThreePointSolver(ClosedStencil system) {
        this.system = system;
        lean = system.scale * system.stencil.alpha(1) / system.stencil.beta(1);
        gain = system.scale * (1 + 2 * system.stencil.alpha(1)) / system.stencil.beta(1);
        rescale = system.rescalings();
    }

    @Override
    public void solve(double[] energies, int count, Waves waves) {
        double[] dRe = waves.scratch(0);
        double[] dIm = waves.scratch(1);
        start(system.close(1, energies, count, waves), energies, count, waves);
        for (int node = system.last - 1; node >= -1; node--) {
            stepLanes(
                    system.potential(node),
                    system.potential(node + 1),
                    lean,
                    gain,
                    energies,
                    waves.re(node + 2),
                    waves.im(node + 2),
                    waves.re(node + 1),
                    waves.im(node + 1),
                    dRe,
                    dIm,
                    count);
            // The two rows that the left boundary reads must share the ghost's scale.
            if (node > 1 && rescale[node]) {
                Rescaling.normalise(waves.scratch(2), count, waves.re(node + 1), waves.im(node + 1), dRe, dIm);
                waves.rescale(node + 1, waves.scratch(2), count);
            }
        }
        finish(system.close(0, energies, count, waves), count, waves);
    }

    private static void stepLanes(
            double here,
            double before,
            double lean,
            double gain,
            double[] energies,
            double[] fromRe,
            double[] fromIm,
            double[] re,
            double[] im,
            double[] dRe,
            double[] dIm,
            int count) {
        double push = -gain;
        for (int lane = 0; lane < count; lane++) {
            double kinetic = energies[lane] - here;
            double inverse = 1 / fma(lean, kinetic, 1);
            double weight = fma(lean, energies[lane] - before, 1);
            double stepRe = dRe[lane];
            double stepIm = dIm[lane];
            double psiRe = fma(weight, fromRe[lane], stepRe) * inverse;
            double psiIm = fma(weight, fromIm[lane], stepIm) * inverse;
            double pull = push * kinetic;
            re[lane] = psiRe;
            im[lane] = psiIm;
            dRe[lane] = fma(pull, psiRe, stepRe);
            dIm[lane] = fma(pull, psiIm, stepIm);
        }
    }

    /** Solves the last node's equation, with ψ = 1 there, for its neighbour and the ghost. */
    private void start(Ghosts right, double[] energies, int count, Waves waves) {
        int last = system.last;
        for (int lane = 0; lane < count; lane++) {
            double kinetic = energies[lane] - system.potential(last);
            double own = 1 + lean * kinetic;
            double inner = 1 + lean * (energies[lane] - system.potential(last - 1));
            double oneRe = right.weightRe(1, 1)[lane];
            double oneIm = right.weightIm(1, 1)[lane];
            double topRe = own * (2 - right.weightRe(1, 0)[lane]) - gain * kinetic;
            double topIm = -own * right.weightIm(1, 0)[lane];
            double bottomRe = inner + own * oneRe;
            double bottomIm = own * oneIm;
            double norm = bottomRe * bottomRe + bottomIm * bottomIm;
            double nextRe = (topRe * bottomRe + topIm * bottomIm) / norm;
            double nextIm = (topIm * bottomRe - topRe * bottomIm) / norm;
            waves.re(last + 1)[lane] = 1;
            waves.im(last + 1)[lane] = 0;
            waves.re(last + 2)[lane] = right.weightRe(1, 0)[lane] + oneRe * nextRe - oneIm * nextIm;
            waves.im(last + 2)[lane] = right.weightIm(1, 0)[lane] + oneRe * nextIm + oneIm * nextRe;
            waves.scratch(0)[lane] = inner * nextRe - own;
            waves.scratch(1)[lane] = inner * nextIm;
        }
    }

    /** The incident amplitude that makes the left ghost what the recurrence found. */
    private static void finish(Ghosts left, int count, Waves waves) {
        for (int lane = 0; lane < count; lane++) {
            double re = waves.re(0)[lane];
            double im = waves.im(0)[lane];
            for (int node = 0; node <= 1; node++) {
                double weightRe = left.weightRe(1, node)[lane];
                double weightIm = left.weightIm(1, node)[lane];
                re -= weightRe * waves.re(node + 1)[lane] - weightIm * waves.im(node + 1)[lane];
                im -= weightRe * waves.im(node + 1)[lane] + weightIm * waves.re(node + 1)[lane];
            }
            double sourceRe = left.sourceRe(1)[lane];
            double sourceIm = left.sourceIm(1)[lane];
            double norm = sourceRe * sourceRe + sourceIm * sourceIm;
            waves.incidentRe()[lane] = (re * sourceRe + im * sourceIm) / norm;
            waves.incidentIm()[lane] = (im * sourceRe - re * sourceIm) / norm;
        }
    }
}
