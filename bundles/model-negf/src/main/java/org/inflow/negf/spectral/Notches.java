package org.inflow.negf.spectral;

import java.util.function.IntPredicate;
import org.inflow.api.Constants;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Medium;
import org.inflow.negf.band.Stack;

/** The nodes between which the reservoirs can hold states of their own, and the mesh can count their nodes. */
record Notches(int first, int last) {
    /** This far above the emitter's highest point, in eV, it reflects too little to hold a state. */
    private static final double MARGIN = 0.03;

    /** A notch ends where the band is within this many eV of its reservoir's highest point. */
    private static final double RIM = 3e-3;

    /** kh at k = 0. The count needs less than π, and a heavier mass at larger k takes up the rest. */
    private static final double COUNTABLE = 2.2;

    static Notches of(Band band) {
        Stack stack = band.stack();
        double energy = top(band, Line.atTransverse(0, 0, 0));
        IntPredicate countable = cell -> {
            double square = Math.max(
                    band.side(stack.sideAfter(cell)).transverseLimit(energy),
                    band.side(stack.sideBefore(cell + 1)).transverseLimit(energy));
            return square * Math.pow(stack.mesh().width(cell), 2) < COUNTABLE * COUNTABLE * Constants.KINETIC;
        };
        int first = stack.first();
        double enclosure = band.greatest(0, band.emitterSides(), Medium::edge) - RIM;
        while (first > 0 && band.side(stack.sideBefore(first)).edge() < enclosure && countable.test(first - 1)) {
            first--;
        }
        int last = stack.last();
        enclosure = band.greatest(stack.sideBefore(last + 1) - 1, stack.sides(), Medium::edge) - RIM;
        while (last < stack.mesh().cells()
                && band.side(stack.sideAfter(last)).edge() < enclosure
                && countable.test(last)) {
            last++;
        }
        return new Notches(first, last);
    }

    /** The parameter of a line above which there are no such states. */
    static double top(Band band, Line line) {
        return MARGIN + band.greatest(0, band.emitterSides(), line::threshold);
    }
}
