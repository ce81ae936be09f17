package org.inflow.negf.green;

import static org.inflow.numerics.Fused.fma;

import org.inflow.api.green.Lanes;
import org.inflow.negf.band.Medium;
import org.inflow.numerics.band.Dispersion;

/** The valence part of a state's density on the real axis, by {@link Dispersion#valence}. */
public final class Valence {
    private Valence() {}

    /** Multiplies each |ψ|² by its factor, for waves that the recursion of one direction follows. */
    public static void apply(Recursion recursion, Medium medium, Lanes admittance, double[] squares, double[] into) {
        if (medium.dispersion().alpha() == 0) {
            System.arraycopy(squares, 0, into, 0, recursion.count());
        } else {
            applyLanes(
                    medium.edge(),
                    medium.dispersion().mass(),
                    medium.dispersion().alpha(),
                    recursion.energy().re(),
                    recursion.transverse().re(),
                    admittance.re(),
                    admittance.im(),
                    squares,
                    into,
                    recursion.count());
        }
    }

    /** The factor of one lane. */
    static double factor(Recursion recursion, Medium medium, Lanes admittance, int lane) {
        return factor(
                medium.edge(),
                medium.dispersion().mass(),
                medium.dispersion().alpha(),
                recursion.energy().re()[lane],
                recursion.transverse().re()[lane],
                admittance.re()[lane],
                admittance.im()[lane]);
    }

    private static void applyLanes(
            double edge,
            double mass,
            double alpha,
            double[] energy,
            double[] transverse,
            double[] yRe,
            double[] yIm,
            double[] squares,
            double[] into,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            into[lane] =
                    squares[lane] * factor(edge, mass, alpha, energy[lane], transverse[lane], yRe[lane], yIm[lane]);
        }
    }

    private static double factor(
            double edge, double mass, double alpha, double energy, double transverse, double y, double yi) {
        return Dispersion.valence(mass, alpha, energy - edge, transverse, fma(y, y, yi * yi));
    }
}
