package org.inflow.analyses;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.plan.Circuit;

/** Up to which frequency the terminals of a diode show a negative resistance. */
final class Gain {
    private Gain() {}

    /**
     * The frequency in Hz above which the terminals show no negative resistance, for a conductance -G in parallel with
     * C: Re(R + 1/(iωC - G)) = 0 gives ω = √(G/R - G²)/C. That is greatest at RG = ½, and a fall has every slope up to
     * its steepest.
     *
     * @param steepest G in S/cm², positive
     * @param capacitance C in F/cm²
     */
    static double cutoff(Circuit circuit, double steepest, double capacitance) {
        double conductance = Math.min(steepest, 0.5 / (circuit.resistance() * circuit.area()));
        double square = conductance / (circuit.resistance() * circuit.area()) - conductance * conductance;
        return Math.sqrt(square) / (2 * Math.PI * capacitance);
    }

    /**
     * The highest frequency in Hz at which Re(1/Y) + R is negative, up to 30 THz; 0 if there is none.
     *
     * @param admittance from a frequency in Hz to Y in S/cm²
     */
    static double maxFrequency(Circuit circuit, DoubleFunction<Complex> admittance) {
        UnivariateFunction loss =
                frequency -> admittance.apply(frequency).reciprocal().getReal() + circuit.resistance() * circuit.area();
        // Steps of a tenth do not pass over a band of gain.
        for (double above = 3e13, below = above / 1.1; above > 1e3; above = below, below /= above > 1e9 ? 1.1 : 4) {
            if (loss.value(below) < 0) {
                return loss.value(above) < 0 ? above : new BrentSolver(1e-9, 0, 0).solve(200, loss, below, above);
            }
        }
        return 0;
    }
}
