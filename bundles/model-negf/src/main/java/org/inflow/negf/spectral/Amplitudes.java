package org.inflow.negf.spectral;

import java.util.function.IntPredicate;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.Direction;
import org.inflow.negf.green.Winding;

/** The amplitude 1/G(a, b), whose zeros are the resonances. It is smooth however narrow they are. */
public final class Amplitudes {
    private final double[] phases;
    private final double[] logSizes;
    private final double[] couplings;

    /**
     * Solves some states.
     *
     * @param withNotch whether the amplitude of a state is to be multiplied by ψ_L(a)/ψ_L(x) and its mirror image, for an x beyond
     *     the notches. That removes the poles where ψ_L(a) vanishes, at which the phase would fall and could hide a resonance
     */
    Amplitudes(RealAxis axis, double[] energies, double[] transverse, Notches notches, IntPredicate withNotch) {
        Stack stack = axis.stack();
        phases = new double[energies.length];
        logSizes = new double[energies.length];
        couplings = new double[energies.length];
        axis.recursions().inBatches(energies.length, (recursion, first, count) -> {
            axis.begin(recursion, energies, transverse, first, count);
            Winding notch = new Winding(count);
            Winding active = new Winding(count);
            recursion.fromLead(Direction.RIGHTWARDS, notches.first());
            recursion.run(Direction.RIGHTWARDS, notches.first(), stack.first(), notch);
            recursion.fromLead(Direction.LEFTWARDS, notches.last());
            recursion.run(Direction.LEFTWARDS, notches.last(), stack.last(), notch);
            recursion.run(Direction.LEFTWARDS, stack.last(), stack.first(), active);
            for (int lane = 0; lane < count; lane++) {
                double re = recursion.inverseRe(stack.first(), lane);
                double im = Math.abs(recursion.inverseIm(stack.first(), lane));
                boolean both = withNotch.test(first + lane);
                phases[first + lane] = active.phase(lane) - Math.atan2(im, re) + (both ? notch.phase(lane) : 0);
                logSizes[first + lane] =
                        active.logSize(lane) + Math.log(re * re + im * im) / 2 + (both ? notch.logSize(lane) : 0);
                couplings[first + lane] = Math.max(0, recursion.escape(Direction.RIGHTWARDS, stack.first(), lane))
                        * Math.max(0, recursion.escape(Direction.LEFTWARDS, stack.last(), lane));
                if (Double.isNaN(phases[first + lane])) {
                    throw axis.band().problem().notFinite("wave");
                }
            }
        });
    }

    /** At k = 0. */
    public static Amplitudes at(RealAxis axis, double[] energies) {
        return new Amplitudes(
                axis,
                energies,
                new double[energies.length],
                new Notches(axis.stack().first(), axis.stack().last()),
                state -> false);
    }

    /** Minus the argument, with its multiple of 2π. */
    public double phase(int state) {
        return phases[state];
    }

    public double logSize(int state) {
        return logSizes[state];
    }

    /** ln T = ln(Γ_L·Γ_R·|G(a, b)|²), which stays right where T underflows. */
    public double logTransmission(int state) {
        return Math.log(couplings[state]) - 2 * logSizes[state];
    }
}
