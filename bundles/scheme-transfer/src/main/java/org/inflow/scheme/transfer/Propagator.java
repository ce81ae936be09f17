package org.inflow.scheme.transfer;

import static org.inflow.numerics.Fused.fma;

import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.device.physics.Lead;
import org.inflow.device.physics.MagnusCell;
import org.inflow.numerics.Rescaling;

/**
 * Carries the outgoing wave back to the left lead, the direction in which the recurrence is stable. The loops over
 * energies are short, flat and free of branches, so that the compiler turns them into SIMD code.
 */
final class Propagator implements WaveSolver {
    private final MagnusCell[] cells;
    private final Lead left;
    private final Lead right;
    private final boolean[] rescale;

    Propagator(MagnusCell[] cells, Lead left, Lead right) {
        this.cells = cells;
        this.left = left;
        this.right = right;
        double lowest = Math.min(left.edge(), right.edge());
        rescale = Rescaling.schedule(cells.length, step -> cells[cells.length - 1 - step].square(lowest));
    }

    @Override
    public void solve(double[] energies, int count, Waves waves) {
        double[] slopeRe = waves.scratch(0);
        double[] slopeIm = waves.scratch(1);
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int lane = 0; lane < count; lane++) {
            waves.re(cells.length)[lane] = 1;
            waves.im(cells.length)[lane] = 0;
            slopeRe[lane] = -right.decay(energies[lane]);
            slopeIm[lane] = right.speed(energies[lane]);
            waves.rightSpeed()[lane] = slopeIm[lane];
            lowest = Math.min(lowest, energies[lane]);
            highest = Math.max(highest, energies[lane]);
        }
        for (int node = cells.length - 1; node >= 0; node--) {
            MagnusCell cell = cells[node];
            if (cell.square(lowest) <= MagnusCell.SERIES_LIMIT && cell.square(highest) >= -MagnusCell.SERIES_LIMIT) {
                stepLanes(
                        cell.centre(),
                        cell.a0(),
                        cell.a1(),
                        cell.a2(),
                        cell.b0(),
                        cell.b1(),
                        cell.c0(),
                        cell.c1(),
                        energies,
                        waves.re(node + 1),
                        waves.im(node + 1),
                        waves.re(node),
                        waves.im(node),
                        slopeRe,
                        slopeIm,
                        count);
            } else {
                longStep(cell, energies, waves, node, slopeRe, slopeIm, count);
            }
            if (rescale[cells.length - 1 - node]) {
                Rescaling.normalise(waves.scratch(2), count, waves.re(node), waves.im(node), slopeRe, slopeIm);
                waves.rescale(node, waves.scratch(2), count);
            }
        }
        for (int lane = 0; lane < count; lane++) {
            double speed = left.speed(energies[lane]);
            waves.leftSpeed()[lane] = speed;
            waves.incidentRe()[lane] = (waves.re(0)[lane] + slopeIm[lane] / speed) / 2;
            waves.incidentIm()[lane] = (waves.im(0)[lane] - slopeRe[lane] / speed) / 2;
        }
    }

    /**
     * Applies exp(-Ω). Java 17 vectorises this loop only in this shape: in one piece, with every coefficient an argument,
     * and not inlined, which the launcher's options see to. The kernel benchmark shows if that is lost.
     */
    private static void stepLanes(
            double centre,
            double a0,
            double a1,
            double a2,
            double b0,
            double b1,
            double c0,
            double c1,
            double[] energies,
            double[] fromRe,
            double[] fromIm,
            double[] toRe,
            double[] toIm,
            double[] slopeRe,
            double[] slopeIm,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double d = centre - energies[lane];
            double a = fma(d, fma(d, a2, a1), a0);
            double b = fma(d, b1, b0);
            double c = fma(d, c1, c0);
            double square = fma(b, c, a * a);
            double even = MagnusCell.even(square);
            double odd = MagnusCell.odd(square);
            // Java 25 does not vectorise this loop if one of these two is fused and the other is not.
            double skew = a * odd;
            double upper = even - skew;
            double lower = even + skew;
            b *= odd;
            c *= odd;
            double re = fromRe[lane];
            double im = fromIm[lane];
            double dRe = slopeRe[lane];
            double dIm = slopeIm[lane];
            toRe[lane] = upper * re - b * dRe;
            toIm[lane] = upper * im - b * dIm;
            slopeRe[lane] = lower * dRe - c * re;
            slopeIm[lane] = lower * dIm - c * im;
        }
    }

    /** The same for a cell too long for the series. */
    private static void longStep(
            MagnusCell cell, double[] energies, Waves waves, int node, double[] slopeRe, double[] slopeIm, int count) {
        for (int lane = 0; lane < count; lane++) {
            double[] state = {waves.re(node + 1)[lane], slopeRe[lane], waves.im(node + 1)[lane], slopeIm[lane]};
            cell.carryBack(energies[lane], state);
            waves.re(node)[lane] = state[0];
            slopeRe[lane] = state[1];
            waves.im(node)[lane] = state[2];
            slopeIm[lane] = state[3];
        }
    }
}
