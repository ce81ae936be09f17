package org.inflow.negf.green;

import static org.inflow.numerics.Fused.fma;

import java.util.Arrays;
import org.inflow.api.green.Lanes;
import org.inflow.numerics.PhaseScan;

/** Follows a wave from cell to cell, keeping its size as a logarithm and its phase with every multiple of 2π. */
public final class Winding {
    /** Cells between two logarithms. No cell changes |ψ|² by e²⁰, so a double holds the product. */
    private static final int CELLS_PER_LOGARITHM = 30;

    private final int count;
    private final double[] re;
    private final double[] im;
    private final double[] nodes;
    private final double[] shrunk;
    private final double[] logShrunk;
    private int cells;

    /** Starts from ψ = 1. */
    public Winding(int count) {
        this.count = count;
        re = new double[count];
        im = new double[count];
        nodes = new double[count];
        shrunk = new double[count];
        logShrunk = new double[count];
        Arrays.fill(re, 1);
        Arrays.fill(shrunk, 1);
    }

    void cross(Lanes ratio, double[] shrink) {
        crossLanes(ratio.re(), ratio.im(), shrink, re, im, nodes, shrunk, count);
        if (++cells % CELLS_PER_LOGARITHM == 0) {
            Arrays.setAll(logShrunk, lane -> logShrunk[lane] + Math.log(shrunk[lane]));
            Arrays.fill(shrunk, 1);
        }
    }

    /** How often the real part has changed sign. */
    public int nodes(int lane) {
        return (int) Math.rint(nodes[lane]);
    }

    /** -arg ψ, which rises along a recursion because the flux runs against it. */
    public double phase(int lane) {
        return PhaseScan.unwrap(-Math.atan2(im[lane], re[lane]), nodes[lane]);
    }

    /** ln |ψ|. */
    public double logSize(int lane) {
        return -(logShrunk[lane] + Math.log(shrunk[lane])) / 2;
    }

    private static void crossLanes(
            double[] ratioRe,
            double[] ratioIm,
            double[] shrink,
            double[] re,
            double[] im,
            double[] nodes,
            double[] shrunk,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double before = re[lane];
            double beforeIm = im[lane];
            double after = before * ratioRe[lane] - beforeIm * ratioIm[lane];
            double afterIm = fma(before, ratioIm[lane], beforeIm * ratioRe[lane]);
            double inverse = 1 / (Math.abs(after) + Math.abs(afterIm) + 1e-150);
            double product = before * after;
            re[lane] = after * inverse;
            im[lane] = afterIm * inverse;
            nodes[lane] += 0.5 - 0.5 * product / (Math.abs(product) + 1e-300);
            shrunk[lane] *= shrink[lane];
        }
    }
}
