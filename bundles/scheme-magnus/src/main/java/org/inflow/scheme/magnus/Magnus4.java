package org.inflow.scheme.magnus;

import static org.inflow.numerics.Fused.fma;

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

    /** Up to this |Z| the series are exact to round-off, so a result does not depend on the rest of its batch. */
    private static final double SERIES_LIMIT = 2.5;

    /** ξ = Σ Zⁿ/(2n)!. */
    private static final double X2 = 1.0 / 24;

    private static final double X3 = X2 / (5 * 6);
    private static final double X4 = X3 / (7 * 8);
    private static final double X5 = X4 / (9 * 10);
    private static final double X6 = X5 / (11 * 12);
    private static final double X7 = X6 / (13 * 14);
    private static final double X8 = X7 / (15 * 16);
    private static final double X9 = X8 / (17 * 18);
    private static final double X10 = X9 / (19 * 20);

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
        int doublings = 0;
        double shrink = 1;
        while (cell.reach() * shrink > SERIES_LIMIT) {
            doublings++;
            shrink /= 4;
        }
        // Until the last step, the matrix holds s, p, r and Z.
        Lanes s = matrix.a();
        Lanes p = matrix.b();
        Lanes r = matrix.c();
        Lanes z = matrix.d();
        Lanes xi = cell.scratch(0);
        Lanes eta = cell.scratch(1);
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
        for (; doublings > 0; doublings--, shrink *= 4) {
            doubleLanes(shrink, z.re(), z.im(), xi.re(), xi.im(), eta.re(), eta.im(), count);
        }
        matrixLanes(
                xi.re(), xi.im(), eta.re(), eta.im(), s.re(), s.im(), p.re(), p.im(), r.re(), r.im(), z.re(), z.im(),
                count);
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
     * ξ and η₁ = Σ Zⁿ/((2n + 1)!(2n + 3)) of a shrunken Z. Horner's rule runs modulo (x - Z)(x - Z*), which takes two
     * multiplications a term in place of four (Knuth, The Art of Computer Programming, §4.6.4).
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
            double x1 = fma(sum, x2, fma(product, x3, 0.5));
            xiRe[lane] = fma(x, x1, fma(product, x2, 1));
            xiIm[lane] = y * x1;
            double e8 = fma(sum, X9 / (19 * 21), X8 / (17 * 19));
            double e7 = fma(sum, e8, fma(product, X9 / (19 * 21), X7 / (15 * 17)));
            double e6 = fma(sum, e7, fma(product, e8, X6 / (13 * 15)));
            double e5 = fma(sum, e6, fma(product, e7, X5 / (11 * 13)));
            double e4 = fma(sum, e5, fma(product, e6, X4 / (9 * 11)));
            double e3 = fma(sum, e4, fma(product, e5, X3 / (7 * 9)));
            double e2 = fma(sum, e3, fma(product, e4, X2 / (5 * 7)));
            double e1 = fma(sum, e2, fma(product, e3, 1.0 / 30));
            etaRe[lane] = fma(x, e1, fma(product, e2, 1.0 / 3));
            etaIm[lane] = y * e1;
        }
    }

    /** From Z to 4Z: ξ becomes ξ² + Zη₀², and η₁ becomes (ξη₁ + η₀²)/4. Nothing cancels at small Z. */
    private static void doubleLanes(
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
            double c = xiRe[lane];
            double ci = xiIm[lane];
            double e = etaRe[lane];
            double ei = etaIm[lane];
            double o = fma(y, ei, c) - x * e;
            double oi = ci - fma(x, ei, y * e);
            double square = o * o - oi * oi;
            double squareIm = 2 * o * oi;
            xiRe[lane] = fma(c, c, x * square) - fma(ci, ci, y * squareIm);
            xiIm[lane] = fma(c + c, ci, fma(x, squareIm, y * square));
            etaRe[lane] = 0.25 * (fma(c, e, square) - ci * ei);
            etaIm[lane] = 0.25 * fma(c, ei, fma(ci, e, squareIm));
        }
    }

    /** Turns s, p, r and Z into the four entries, in place. */
    private static void matrixLanes(
            double[] xiRe,
            double[] xiIm,
            double[] etaRe,
            double[] etaIm,
            double[] aRe,
            double[] aIm,
            double[] bRe,
            double[] bIm,
            double[] cRe,
            double[] cIm,
            double[] dRe,
            double[] dIm,
            int count) {
        for (int lane = 0; lane < count; lane++) {
            double c = xiRe[lane];
            double ci = xiIm[lane];
            double e = etaRe[lane];
            double ei = etaIm[lane];
            double x = dRe[lane];
            double y = dIm[lane];
            double s = aRe[lane];
            double si = aIm[lane];
            double p = bRe[lane];
            double pi = bIm[lane];
            double r = cRe[lane];
            double ri = cIm[lane];
            double o = fma(y, ei, c) - x * e;
            double oi = ci - fma(x, ei, y * e);
            double tilt = 3 * (s * e - si * ei);
            double tiltIm = 3 * fma(s, ei, si * e);
            aRe[lane] = c + tilt;
            aIm[lane] = ci + tiltIm;
            bRe[lane] = p * o - pi * oi;
            bIm[lane] = fma(p, oi, pi * o);
            cRe[lane] = r * o - ri * oi;
            cIm[lane] = fma(r, oi, ri * o);
            dRe[lane] = c - tilt;
            dIm[lane] = ci - tiltIm;
        }
    }
}
