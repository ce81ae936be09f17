package org.inflow.device.physics;

import static org.inflow.numerics.Fused.fma;

import java.util.Arrays;
import org.inflow.api.Constants;
import org.inflow.api.device.Mesh;

/**
 * The sixth-order Magnus propagator of (ψ, ψ'/m) across one cell (Blanes, Casas and Ros, BIT 40, 434, 2000). Its exponent
 * is Ω = [[a, b], [c, -a]], and exp Ω = cosh(ω) + Ω sinh(ω)/ω with ω² = a² + bc. It is exact where potential and mass
 * are constant, and it conserves flux everywhere. The mass must be linear within the cell.
 *
 * <p>With d = {@code centre} - E, the entries are a = a0 + a1·d + a2·d², b = b0 + b1·d and c = c0 + c1·d.
 */
public record MagnusCell(double centre, double a0, double a1, double a2, double b0, double b1, double c0, double c1) {
    /** Up to this |ω²|, {@link #even} and {@link #odd} are within 1e-12. */
    public static final double SERIES_LIMIT = 1.4;

    private static final double SPREAD = Math.sqrt(15) / 10;

    /** The three Gauss points of every cell. */
    public static double[] samples(Mesh mesh) {
        double[] positions = new double[3 * mesh.cells()];
        Arrays.setAll(positions, i -> mesh.node(i / 3) + mesh.width(i / 3) * (0.5 + (i % 3 - 1) * SPREAD));
        return positions;
    }

    /** Mass and potential are given at the {@link #samples}. */
    public static MagnusCell[] of(Mesh mesh, double[] mass, double[] potential) {
        MagnusCell[] cells = new MagnusCell[mesh.cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            int g = 3 * cell;
            double h = mesh.width(cell);
            // Moments of the two entries of the system: the mass p, and q = (V - E)/K, whose first moment is q1·d.
            double p1 = h * mass[g + 1];
            double p2 = h * (SPREAD * 10 / 3) * (mass[g + 2] - mass[g]);
            double q1 = h * (1 / Constants.KINETIC);
            double q2 = q1 * (SPREAD * 10 / 3) * (potential[g + 2] - potential[g]);
            double q3 = q1 * (10.0 / 3) * ((potential[g + 2] - potential[g + 1]) + (potential[g] - potential[g + 1]));
            double curved = p1 * q3 * (1.0 / 180);
            double skew = p2 * q2 * (1.0 / 120);
            cells[cell] = new MagnusCell(
                    potential[g + 1],
                    p2 * q3 * (1.0 / 240) - p1 * q2 * (1.0 / 12),
                    q1 * (p1 * p1 * q2 * (1.0 / 180) + p2 * (1.0 / 12)),
                    -q1 * q1 * p1 * p2 * (1.0 / 180),
                    p1 * (1 - curved + skew),
                    -q1 * p2 * p2 * (1.0 / 120),
                    q3 * (1.0 / 12) - p1 * q2 * q2 * (1.0 / 120),
                    q1 * (1 + curved + skew));
        }
        return cells;
    }

    public double a(double energy) {
        double d = centre - energy;
        return a0 + d * (a1 + d * a2);
    }

    public double b(double energy) {
        return b0 + b1 * (centre - energy);
    }

    public double c(double energy) {
        return c0 + c1 * (centre - energy);
    }

    /** ω²: about (κh)² under a barrier and -(kh)² elsewhere. */
    public double square(double energy) {
        double a = a(energy);
        return a * a + b(energy) * c(energy);
    }

    /** cosh ω by its series in z = ω², which has no branch and so vectorises. Two chains halve the latency. */
    public static double even(double z) {
        double zz = z * z;
        return fma(
                z,
                fma(zz, fma(zz, fma(zz, 1 / 87178291200.0, 1 / 3628800.0), 1 / 720.0), 1 / 2.0),
                fma(zz, fma(zz, fma(zz, 1 / 479001600.0, 1 / 40320.0), 1 / 24.0), 1));
    }

    /** sinh(ω)/ω likewise. */
    public static double odd(double z) {
        double zz = z * z;
        return fma(
                z,
                fma(zz, fma(zz, fma(zz, 1 / 1307674368000.0, 1 / 39916800.0), 1 / 5040.0), 1 / 6.0),
                fma(zz, fma(zz, fma(zz, 1 / 6227020800.0, 1 / 362880.0), 1 / 120.0), 1));
    }

    /** Applies exp(-Ω), for any ω, to pairs (ψ, ψ'/m) that follow one another in the array. */
    public void carryBack(double energy, double[] pairs) {
        double z = square(energy);
        double even = even(z);
        double odd = odd(z);
        if (Math.abs(z) > SERIES_LIMIT) {
            double root = Math.sqrt(Math.abs(z));
            even = z > 0 ? Math.cosh(root) : Math.cos(root);
            odd = (z > 0 ? Math.sinh(root) : Math.sin(root)) / root;
        }
        for (int i = 0; i < pairs.length; i += 2) {
            double psi = pairs[i];
            pairs[i] = even * psi - odd * (a(energy) * psi + b(energy) * pairs[i + 1]);
            pairs[i + 1] = even * pairs[i + 1] - odd * (c(energy) * psi - a(energy) * pairs[i + 1]);
        }
    }
}
