package org.inflow.design.fit;

import java.util.Arrays;
import org.inflow.numerics.band.SupplyFunction;

/**
 * The current of one polarity by the formula of Schulman, De Los Santos and Chow, "Physics-based RTD current-voltage
 * equation" (1996):
 *
 * <pre>I = A ln[(1 + exp(B - C + n₁V)) / (1 + exp(B - C - n₁V))] (π/2 + atan((C - n₁V)/D)) + H (exp(n₂V) - 1)</pre>
 *
 * Here B, C and D are in units of kT, and n₁ and n₂ in kT per volt, so the temperature does not enter.
 */
record Schulman(double a, double b, double c, double d, double n1, double h, double n2) {
    static final int SIZE = 7;

    /** The place of B, the one parameter that may be negative. */
    static final int B = 1;

    /** From the coordinates of a search: B itself, and the logarithm of each other parameter. */
    static Schulman at(double[] point, int first) {
        double[] p = new double[SIZE];
        Arrays.setAll(p, i -> i == B ? point[first + i] : Math.exp(point[first + i]));
        return new Schulman(p[0], p[1], p[2], p[3], p[4], p[5], p[6]);
    }

    double[] values() {
        return new double[] {a, b, c, d, n1, h, n2};
    }

    double[] point() {
        double[] values = values();
        Arrays.setAll(values, i -> i == B ? values[i] : Math.log(values[i]));
        return values;
    }

    double current(double bias) {
        double supply = SupplyFunction.softplus(b - c + n1 * bias) - SupplyFunction.softplus(b - c - n1 * bias);
        // This is π/2 + atan((C - n₁V)/D), without its cancellation beyond the peak.
        return a * supply * Math.atan2(d, n1 * bias - c) + h * Math.expm1(n2 * bias);
    }
}
