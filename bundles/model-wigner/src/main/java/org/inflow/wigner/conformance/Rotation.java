package org.inflow.wigner.conformance;

import org.inflow.wigner.march.KineticEquation;

/**
 * Three pairs of modes on 0 ≤ x ≤ 1, with a skew coupling s(x) = strength·(1 + 2x + x³) within each. A pair that flies one
 * way rotates by the angle ∫ s/√(v₁v₂) dx; the pair that flies both ways rotates hyperbolically.
 */
record Rotation(double strength) implements KineticEquation {
    @Override
    public double[] velocities() {
        return new double[] {-2.5, -1.5, -0.5, 0.5, 1.5, 2.5};
    }

    @Override
    public int bandwidth() {
        return 1;
    }

    @Override
    public void couple(double x, double[][] matrix) {
        for (int mode = 0; mode < matrix.length; mode += 2) {
            matrix[mode][mode + 1] = strength * (1 + 2 * x + x * x * x);
            matrix[mode + 1][mode] = -matrix[mode][mode + 1];
        }
    }

    /** The exact solution under inflow conditions. */
    double[] solution(double[] supply, double x) {
        double mean = Math.sqrt(1.5 * 2.5);
        double ratio = Math.sqrt(2.5 / 1.5);
        double ahead = integral(x) / mean;
        double behind = (integral(1) - integral(x)) / mean;
        double gone = 2 * integral(x);
        double whole = 2 * integral(1);
        return new double[] {
            supply[0] * Math.cos(behind) + supply[1] * Math.sin(behind) / ratio,
            supply[1] * Math.cos(behind) - supply[0] * Math.sin(behind) * ratio,
            (supply[2] * Math.cosh(gone) + supply[3] * Math.sinh(whole - gone)) / Math.cosh(whole),
            (supply[3] * Math.cosh(whole - gone) - supply[2] * Math.sinh(gone)) / Math.cosh(whole),
            supply[4] * Math.cos(ahead) + supply[5] * Math.sin(ahead) * ratio,
            supply[5] * Math.cos(ahead) - supply[4] * Math.sin(ahead) / ratio
        };
    }

    private double integral(double x) {
        return strength * (x + x * x + x * x * x * x / 4);
    }
}
