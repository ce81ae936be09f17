package org.inflow.scheme.negf;

import org.inflow.api.Constants;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;

/** The first column of the retarded Green's function of a chain, which is the wave injected from the left. */
final class GreenChain implements WaveSolver {
    /** Sites between rescalings. The wave grows less than 1e6-fold in one site on any mesh that resolves it. */
    private static final int RESCALE_EVERY = 24;

    private final double[] hopping;
    private final double[] potential;
    private final double spacing;

    GreenChain(double[] hopping, double[] potential, double spacing) {
        this.hopping = hopping;
        this.potential = potential;
        this.spacing = spacing;
    }

    @Override
    public void solve(double[] energies, int count, Waves waves) {
        int last = potential.length - 1;
        double[] selfRe = waves.scratch(0);
        double[] selfIm = waves.scratch(1);
        double[] size = waves.scratch(2);
        for (int lane = 0; lane < count; lane++) {
            selfRe[lane] = leadShift(energies[lane] - potential[last], hopping[last + 1]);
            selfIm[lane] = -leadBroadening(energies[lane] - potential[last], hopping[last + 1]) / 2;
            waves.rightSpeed()[lane] = -selfIm[lane] * spacing / Constants.KINETIC;
            waves.re(last)[lane] = 1;
            waves.im(last)[lane] = 0;
        }
        for (int site = last; site > 0; site--) {
            double t = hopping[site];
            double[] re = waves.re(site - 1);
            double[] im = waves.im(site - 1);
            for (int lane = 0; lane < count; lane++) {
                // The inverse of this site's Green's function with all to its right attached, over -t.
                double ratioRe = (potential[site] - energies[lane] + t + hopping[site + 1] + selfRe[lane]) / t;
                double ratioIm = selfIm[lane] / t;
                re[lane] = ratioRe * waves.re(site)[lane] - ratioIm * waves.im(site)[lane];
                im[lane] = ratioRe * waves.im(site)[lane] + ratioIm * waves.re(site)[lane];
                double norm = ratioRe * ratioRe + ratioIm * ratioIm;
                selfRe[lane] = -t * ratioRe / norm;
                selfIm[lane] = t * ratioIm / norm;
            }
            if (site % RESCALE_EVERY == 0) {
                for (int lane = 0; lane < count; lane++) {
                    size[lane] = Math.abs(re[lane]) + Math.abs(im[lane]);
                    re[lane] /= size[lane];
                    im[lane] /= size[lane];
                }
                waves.rescale(site - 1, size, count);
            }
        }
        for (int lane = 0; lane < count; lane++) {
            // A unit incident wave gives ψ = iΓG at the first site.
            double kinetic = energies[lane] - potential[0];
            double broadening = leadBroadening(kinetic, hopping[0]);
            double inverseRe = kinetic - hopping[0] - hopping[1] - selfRe[lane] - leadShift(kinetic, hopping[0]);
            double inverseIm = broadening / 2 - selfIm[lane];
            waves.incidentRe()[lane] = (inverseRe * waves.im(0)[lane] + inverseIm * waves.re(0)[lane]) / broadening;
            waves.incidentIm()[lane] = (inverseIm * waves.im(0)[lane] - inverseRe * waves.re(0)[lane]) / broadening;
            waves.leftSpeed()[lane] = broadening * spacing / (2 * Constants.KINETIC);
        }
    }

    /** The real part of a lead's self-energy -t·exp(ika). */
    private static double leadShift(double kinetic, double t) {
        return kinetic / 2 - t + (kinetic < 0 ? Math.sqrt(kinetic * (kinetic - 4 * t)) / 2 : 0);
    }

    /** Γ = 2t·sin(ka). */
    private static double leadBroadening(double kinetic, double t) {
        return Math.sqrt(Math.max(0, kinetic * (4 * t - kinetic)));
    }
}
