package org.inflow.negf.green;

import static org.inflow.numerics.Fused.fma;

import org.inflow.api.Constants;
import org.inflow.api.green.Lanes;
import org.inflow.negf.band.Medium;

/** The valence part of a state's density on the real axis: |ψ|² becomes |ψ|²·(1 + (dm/dE)(c|Y|² + t/m²)). */
public final class Valence {
    /** dm/dE falls to 0 at the mass's floor over this range of 1 + α(E - V). A jump there would stall the iteration. */
    private static final double RAMP = 0.01;

    private Valence() {}

    /** Multiplies each |ψ|² by its factor, for waves that the recursion of one direction follows. */
    public static void apply(Recursion recursion, Medium medium, Lanes admittance, double[] squares, double[] into) {
        if (medium.alpha() == 0) {
            System.arraycopy(squares, 0, into, 0, recursion.count());
        } else {
            applyLanes(
                    medium.edge(),
                    medium.mass(),
                    medium.alpha(),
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
    public static double factor(Recursion recursion, Medium medium, Lanes admittance, int lane) {
        return factor(
                medium.edge(),
                medium.mass(),
                medium.alpha(),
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
        double spare = fma(alpha, energy - edge, 1 - Medium.FLOOR);
        double m = mass * fma(0.5, spare + Math.abs(spare), Medium.FLOOR);
        double on = fma(0.5 / RAMP, Math.abs(spare + RAMP / 2) - Math.abs(spare - RAMP / 2), 0.5);
        return fma(mass * alpha * on, fma(Constants.KINETIC, fma(y, y, yi * yi), transverse / (m * m)), 1);
    }
}
