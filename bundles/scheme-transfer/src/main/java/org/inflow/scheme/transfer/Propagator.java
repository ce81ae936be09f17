package org.inflow.scheme.transfer;

import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.numerics.Lead;
import org.inflow.numerics.MagnusCell;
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
        double[] even = waves.scratch(2);
        double[] odd = waves.scratch(3);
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
                series(cell, energies, even, odd, count);
            } else {
                exact(cell, energies, even, odd, count);
            }
            step(
                    cell,
                    energies,
                    even,
                    odd,
                    waves.re(node + 1),
                    waves.im(node + 1),
                    waves.re(node),
                    waves.im(node),
                    slopeRe,
                    slopeIm,
                    count);
            if (rescale[cells.length - 1 - node]) {
                Rescaling.normalise(even, count, waves.re(node), waves.im(node), slopeRe, slopeIm);
                waves.rescale(node, even, count);
            }
        }
        for (int lane = 0; lane < count; lane++) {
            double speed = left.speed(energies[lane]);
            waves.leftSpeed()[lane] = speed;
            waves.incidentRe()[lane] = (waves.re(0)[lane] + slopeIm[lane] / speed) / 2;
            waves.incidentIm()[lane] = (waves.im(0)[lane] - slopeRe[lane] / speed) / 2;
        }
    }

    private static void series(MagnusCell cell, double[] energies, double[] even, double[] odd, int count) {
        double centre = cell.centre();
        double a0 = cell.a0();
        double a1 = cell.a1();
        double a2 = cell.a2();
        double b0 = cell.b0();
        double b1 = cell.b1();
        double c0 = cell.c0();
        double c1 = cell.c1();
        for (int lane = 0; lane < count; lane++) {
            double d = centre - energies[lane];
            double a = a0 + d * (a1 + d * a2);
            double square = a * a + (b0 + b1 * d) * (c0 + c1 * d);
            even[lane] = MagnusCell.even(square);
            odd[lane] = MagnusCell.odd(square);
        }
    }

    private static void exact(MagnusCell cell, double[] energies, double[] even, double[] odd, int count) {
        for (int lane = 0; lane < count; lane++) {
            double square = cell.square(energies[lane]);
            even[lane] = MagnusCell.cosh(square);
            odd[lane] = MagnusCell.sinhc(square);
        }
    }

    /** Applies exp(-Ω). */
    private static void step(
            MagnusCell cell,
            double[] energies,
            double[] even,
            double[] odd,
            double[] fromRe,
            double[] fromIm,
            double[] toRe,
            double[] toIm,
            double[] slopeRe,
            double[] slopeIm,
            int count) {
        double centre = cell.centre();
        double a0 = cell.a0();
        double a1 = cell.a1();
        double a2 = cell.a2();
        double b0 = cell.b0();
        double b1 = cell.b1();
        double c0 = cell.c0();
        double c1 = cell.c1();
        for (int lane = 0; lane < count; lane++) {
            double d = centre - energies[lane];
            double a = odd[lane] * (a0 + d * (a1 + d * a2));
            double b = odd[lane] * (b0 + b1 * d);
            double c = odd[lane] * (c0 + c1 * d);
            double upper = even[lane] - a;
            double lower = even[lane] + a;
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
}
