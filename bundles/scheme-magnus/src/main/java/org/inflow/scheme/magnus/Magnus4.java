package org.inflow.scheme.magnus;

import static org.inflow.numerics.Fused.fma;

import java.util.Arrays;
import org.inflow.api.Constants;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.green.Cell;
import org.inflow.api.green.CellMatrix;
import org.inflow.api.green.GreenScheme;
import org.inflow.api.green.Lanes;
import org.inflow.api.plan.Series;
import org.osgi.service.component.annotations.Component;

/**
 * The fourth-order Magnus propagator (Blanes, Casas and Ros, BIT 40, 434, 2000), with its commutator weighted as in
 * constant-perturbation methods (Ixaru, Numerical Methods for Differential Equations, 1984). It is exact in flat layers,
 * and in a gentle field it stays accurate over cells of many wavelengths.
 *
 * <p>With q = -K/c at the two Gauss points, the exponent is Ω = [[s, p], [r, -s]], where p = h(m₁ + m₂)/2, r = h(q₁ + q₂)/2
 * and s = (√3/12)h²(m₂q₁ - m₁q₂). With Z = pr + s², ξ = cosh √Z, η₀ = sinh(√Z)/√Z and η₁ = (ξ - η₀)/Z, the matrix is
 * [[ξ + 3sη₁, pη₀], [rη₀, ξ - 3sη₁]].
 *
 * <p>The loops over lanes are flat and free of branches, so that the compiler turns them into SIMD code.
 */
@Component(service = Service.class)
public final class Magnus4 implements GreenScheme {
    private static final double SPREAD = Math.sqrt(3) / 6;

    /** Up to these |Z| the series are exact to round-off, so a result does not depend on the rest of its batch. */
    private static final double COMPLEX_LIMIT = 2.5;

    private static final double REAL_LIMIT = 8;

    /** η₁ = ((ξ - η₀)Z* + ε/3)/(|Z|² + ε) tends to 1/3 as it should, where the difference has lost its digits. */
    private static final double SMALL_SQUARE = 1e-16;

    /** Xn = 1/(2n)! and Yn = 1/(2n + 1)! are the terms of ξ and η₀. */
    private static final double X1 = 1.0 / 2;

    private static final double Y1 = X1 / 3;
    private static final double X2 = Y1 / 4;
    private static final double Y2 = X2 / 5;
    private static final double X3 = Y2 / 6;
    private static final double Y3 = X3 / 7;
    private static final double X4 = Y3 / 8;
    private static final double Y4 = X4 / 9;
    private static final double X5 = Y4 / 10;
    private static final double Y5 = X5 / 11;
    private static final double X6 = Y5 / 12;
    private static final double Y6 = X6 / 13;
    private static final double X7 = Y6 / 14;
    private static final double Y7 = X7 / 15;
    private static final double X8 = Y7 / 16;
    private static final double Y8 = X8 / 17;
    private static final double X9 = Y8 / 18;
    private static final double Y9 = X9 / 19;
    private static final double X10 = Y9 / 20;
    private static final double Y10 = X10 / 21;
    private static final double X11 = Y10 / 22;
    private static final double Y11 = X11 / 23;
    private static final double X12 = Y11 / 24;
    private static final double Y12 = X12 / 25;
    private static final double X13 = Y12 / 26;
    private static final double Y13 = X13 / 27;

    @Override
    public Description description() {
        return Description.of("magnus4", "Fourth-order Magnus propagator for Green's functions; any mass and mesh");
    }

    @Override
    public int order() {
        return 4;
    }

    @Override
    public Series samples() {
        return Series.of(0.5 - SPREAD, 0.5 + SPREAD);
    }

    @Override
    public void propagate(Cell cell, CellMatrix matrix, int count) {
        if (!cell.isReal() || cell.reach() > REAL_LIMIT) {
            propagateComplex(cell, matrix, count);
            return;
        }
        realLanes(
                cell.width(),
                cell.mass(0).re(),
                cell.mass(1).re(),
                cell.kinetic(0).re(),
                cell.kinetic(1).re(),
                matrix.a().re(),
                matrix.b().re(),
                matrix.c().re(),
                matrix.d().re(),
                count);
        Arrays.fill(matrix.a().im(), 0, count, 0);
        Arrays.fill(matrix.b().im(), 0, count, 0);
        Arrays.fill(matrix.c().im(), 0, count, 0);
        Arrays.fill(matrix.d().im(), 0, count, 0);
    }

    private static void propagateComplex(Cell cell, CellMatrix matrix, int count) {
        int doublings = 0;
        double shrink = 1;
        while (cell.reach() * shrink > COMPLEX_LIMIT) {
            doublings++;
            shrink /= 4;
        }
        Lanes s = cell.scratch(0);
        Lanes p = cell.scratch(1);
        Lanes r = cell.scratch(2);
        Lanes z = cell.scratch(3);
        Lanes xi = cell.scratch(4);
        Lanes eta = cell.scratch(5);
        exponentLanes(
                cell.width(),
                cell.mass(0).re(),
                cell.mass(0).im(),
                cell.mass(1).re(),
                cell.mass(1).im(),
                cell.kinetic(0).re(),
                cell.kinetic(0).im(),
                cell.kinetic(1).re(),
                cell.kinetic(1).im(),
                s.re(),
                s.im(),
                p.re(),
                p.im(),
                r.re(),
                r.im(),
                z.re(),
                z.im(),
                count);
        seriesLanes(shrink, z.re(), z.im(), xi.re(), xi.im(), eta.re(), eta.im(), count);
        for (; doublings > 0; doublings--) {
            doubleLanes(xi.re(), xi.im(), eta.re(), eta.im(), count);
        }
        Lanes weight = cell.scratch(6);
        weightLanes(xi.re(), xi.im(), eta.re(), eta.im(), z.re(), z.im(), weight.re(), weight.im(), count);
        diagonalLanes(
                xi.re(),
                xi.im(),
                weight.re(),
                weight.im(),
                s.re(),
                s.im(),
                matrix.a().re(),
                matrix.a().im(),
                matrix.d().re(),
                matrix.d().im(),
                count);
        offDiagonalLanes(
                eta.re(),
                eta.im(),
                p.re(),
                p.im(),
                r.re(),
                r.im(),
                matrix.b().re(),
                matrix.b().im(),
                matrix.c().re(),
                matrix.c().im(),
                count);
    }

    /** The whole matrix where nothing is complex. Even and odd terms form two chains, which halves the latency. */
    private static void realLanes(
            double h,
            double[] m1,
            double[] m2,
            double[] k1,
            double[] k2,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            int count) {
        double half = h / 2;
        double mean = -half / Constants.KINETIC;
        double skew = SPREAD / 2 * h * h / Constants.KINETIC;
        for (int lane = 0; lane < count; lane++) {
            double s = skew * (m1[lane] * k2[lane] - m2[lane] * k1[lane]);
            double p = half * (m1[lane] + m2[lane]);
            double r = mean * (k1[lane] + k2[lane]);
            double z = fma(p, r, s * s);
            double zz = z * z;
            double xi = fma(
                    z,
                    fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, X13, X11), X9), X7), X5), X3), X1),
                    fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, X12, X10), X8), X6), X4), X2), 1));
            double eta = fma(
                    z,
                    fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, Y13, Y11), Y9), Y7), Y5), Y3), Y1),
                    fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, fma(zz, Y12, Y10), Y8), Y6), Y4), Y2), 1));
            double weight = fma(3 * z, xi - eta, SMALL_SQUARE) / (zz + SMALL_SQUARE);
            a[lane] = fma(s, weight, xi);
            b[lane] = p * eta;
            c[lane] = r * eta;
            d[lane] = xi - s * weight;
        }
    }

    private static void exponentLanes(
            double h,
            double[] m1Re,
            double[] m1Im,
            double[] m2Re,
            double[] m2Im,
            double[] k1Re,
            double[] k1Im,
            double[] k2Re,
            double[] k2Im,
            double[] sRe,
            double[] sIm,
            double[] pRe,
            double[] pIm,
            double[] rRe,
            double[] rIm,
            double[] zRe,
            double[] zIm,
            int count) {
        double half = h / 2;
        double mean = -half / Constants.KINETIC;
        double skew = SPREAD / 2 * h * h / Constants.KINETIC;
        for (int lane = 0; lane < count; lane++) {
            double a = m1Re[lane];
            double ai = m1Im[lane];
            double b = m2Re[lane];
            double bi = m2Im[lane];
            double u = k1Re[lane];
            double ui = k1Im[lane];
            double v = k2Re[lane];
            double vi = k2Im[lane];
            double s = skew * (fma(a, v, bi * ui) - fma(ai, vi, b * u));
            double si = skew * (fma(a, vi, ai * v) - fma(b, ui, bi * u));
            double p = half * (a + b);
            double pi = half * (ai + bi);
            double r = mean * (u + v);
            double ri = mean * (ui + vi);
            sRe[lane] = s;
            sIm[lane] = si;
            pRe[lane] = p;
            pIm[lane] = pi;
            rRe[lane] = r;
            rIm[lane] = ri;
            zRe[lane] = fma(p, r, s * s) - fma(pi, ri, si * si);
            zIm[lane] = fma(p, ri, fma(pi, r, 2 * s * si));
        }
    }

    /**
     * ξ and η₀ of a shrunken Z. Horner's rule runs modulo (x - Z)(x - Z*), which takes two multiplications a term in place
     * of four (Knuth, The Art of Computer Programming, §4.6.4).
     */
    private static void seriesLanes(
            double shrink,
            double[] zRe,
            double[] zIm,
            double[] xiRe,
            double[] xiIm,
            double[] etaRe,
            double[] etaIm,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double x = shrink * zRe[lane];
            double y = shrink * zIm[lane];
            double sum = x + x;
            double product = 0 - fma(x, x, y * y);
            double x9 = fma(sum, X10, X9);
            double x8 = fma(sum, x9, fma(product, X10, X8));
            double x7 = fma(sum, x8, fma(product, x9, X7));
            double x6 = fma(sum, x7, fma(product, x8, X6));
            double x5 = fma(sum, x6, fma(product, x7, X5));
            double x4 = fma(sum, x5, fma(product, x6, X4));
            double x3 = fma(sum, x4, fma(product, x5, X3));
            double x2 = fma(sum, x3, fma(product, x4, X2));
            double x1 = fma(sum, x2, fma(product, x3, X1));
            xiRe[lane] = fma(x, x1, fma(product, x2, 1));
            xiIm[lane] = y * x1;
            double y8 = fma(sum, Y9, Y8);
            double y7 = fma(sum, y8, fma(product, Y9, Y7));
            double y6 = fma(sum, y7, fma(product, y8, Y6));
            double y5 = fma(sum, y6, fma(product, y7, Y5));
            double y4 = fma(sum, y5, fma(product, y6, Y4));
            double y3 = fma(sum, y4, fma(product, y5, Y3));
            double y2 = fma(sum, y3, fma(product, y4, Y2));
            double y1 = fma(sum, y2, fma(product, y3, Y1));
            etaRe[lane] = fma(x, y1, fma(product, y2, 1));
            etaIm[lane] = y * y1;
        }
    }

    /** From Z to 4Z: ξ becomes 2ξ² - 1, and η₀ becomes ξη₀. */
    private static void doubleLanes(double[] xiRe, double[] xiIm, double[] etaRe, double[] etaIm, int count) {
        for (int lane = 0; lane < count; lane++) {
            double c = xiRe[lane];
            double ci = xiIm[lane];
            double e = etaRe[lane];
            double ei = etaIm[lane];
            xiRe[lane] = fma(2, c * c - ci * ci, -1);
            xiIm[lane] = 4 * c * ci;
            etaRe[lane] = c * e - ci * ei;
            etaIm[lane] = fma(c, ei, ci * e);
        }
    }

    /** 3η₁. */
    private static void weightLanes(
            double[] xiRe,
            double[] xiIm,
            double[] etaRe,
            double[] etaIm,
            double[] zRe,
            double[] zIm,
            double[] re,
            double[] im,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double x = zRe[lane];
            double y = zIm[lane];
            double gap = xiRe[lane] - etaRe[lane];
            double gapIm = xiIm[lane] - etaIm[lane];
            double inverse = 3 / fma(x, x, fma(y, y, SMALL_SQUARE));
            re[lane] = fma(gap, x, fma(gapIm, y, SMALL_SQUARE / 3)) * inverse;
            im[lane] = (gapIm * x - gap * y) * inverse;
        }
    }

    private static void diagonalLanes(
            double[] xiRe,
            double[] xiIm,
            double[] weightRe,
            double[] weightIm,
            double[] sRe,
            double[] sIm,
            double[] aRe,
            double[] aIm,
            double[] dRe,
            double[] dIm,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double c = xiRe[lane];
            double ci = xiIm[lane];
            double g = weightRe[lane];
            double gi = weightIm[lane];
            double s = sRe[lane];
            double si = sIm[lane];
            double a = fma(s, g, c) - si * gi;
            double ai = fma(s, gi, fma(si, g, ci));
            aRe[lane] = a;
            aIm[lane] = ai;
            dRe[lane] = (c + c) - a;
            dIm[lane] = (ci + ci) - ai;
        }
    }

    private static void offDiagonalLanes(
            double[] etaRe,
            double[] etaIm,
            double[] pRe,
            double[] pIm,
            double[] rRe,
            double[] rIm,
            double[] bRe,
            double[] bIm,
            double[] cRe,
            double[] cIm,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double e = etaRe[lane];
            double ei = etaIm[lane];
            double p = pRe[lane];
            double pi = pIm[lane];
            double r = rRe[lane];
            double ri = rIm[lane];
            bRe[lane] = p * e - pi * ei;
            bIm[lane] = fma(p, ei, pi * e);
            cRe[lane] = r * e - ri * ei;
            cIm[lane] = fma(r, ei, ri * e);
        }
    }
}
