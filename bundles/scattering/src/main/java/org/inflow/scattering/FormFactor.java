package org.inflow.scattering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.inflow.api.scattering.Level;

/** The angular integral ∫₀^π F(q)/q dθ of a level, with F(q) = ∬ φ²(x) φ²(x') exp(-q|x - x'|) and q = |k - k'|. */
final class FormFactor {
    private static final int POSITIONS = 96;
    private static final int ENTRIES = 64;

    /** The table is even in q/(q + this), in nm⁻¹; F falls to a half at about this q in a well of 8 nm. */
    private static final double MIDDLE = 0.4;

    /**
     * The integral diverges as a logarithm where k = k'. It is rounded off over this many nm⁻¹, some 2 meV, in a way that
     * keeps its integral over k'.
     */
    private static final double ROUNDING = 0.01;

    /** Midpoints in θ. What is left of the integrand after taking out 1/q is smooth enough for few. */
    private static final double[] COSINES = IntStream.range(0, 6)
            .mapToDouble(i -> Math.cos(Math.PI * (i + 0.5) / 6))
            .toArray();

    /** (1 - F(q))/q times (q + MIDDLE), which is finite at both ends. */
    private final double[] table = new double[ENTRIES + 1];

    FormFactor(Level level) {
        double step = (level.to() - level.from()) / POSITIONS;
        double[] share = new double[POSITIONS];
        Arrays.setAll(share, i -> level.density().applyAsDouble(level.from() + (i + 0.5) * step));
        double total = Arrays.stream(share).sum();
        // The chance that two electrons lie so many steps apart.
        double[] apart = new double[POSITIONS];
        for (int gap = 0; gap < POSITIONS; gap++) {
            double sum = 0;
            for (int i = gap; i < POSITIONS; i++) {
                sum += share[i] * share[i - gap];
            }
            apart[gap] = (gap == 0 ? 1 : 2) * sum / (total * total);
        }
        for (int entry = 0; entry < ENTRIES; entry++) {
            double q = MIDDLE * (entry + 1e-4) / (ENTRIES - entry);
            table[entry] = (1 - transform(apart, q * step)) / q * (q + MIDDLE);
        }
        table[ENTRIES] = 1;
    }

    /** Σ chance·exp(-u·gap), less the term u/6 by which the trapezoidal rule errs at the kink, in a form that holds for any u. */
    private static double transform(double[] apart, double u) {
        double decay = Math.exp(-u);
        double sum = 0;
        for (int gap = apart.length - 1; gap > 0; gap--) {
            sum = (sum + apart[gap]) * decay;
        }
        double kink = u < 1e-3 ? u / 6 : (1 + decay) / (1 - decay) - 2 / u;
        return sum + apart[0] * (1 - kink);
    }

    /** Between the wave numbers k and k', in nm. */
    double integral(double before, double after) {
        double smooth = 0;
        for (double cosine : COSINES) {
            double q = Math.sqrt(Math.max(0, before * before + after * after - 2 * before * after * cosine));
            double inverse = 1 / (q + MIDDLE);
            double place = ENTRIES * q * inverse;
            int entry = (int) place;
            smooth += (table[entry] + (place - entry) * (table[entry + 1] - table[entry])) * inverse;
        }
        // The mean of 1/q over θ is 1/AGM(k + k', |k - k'|).
        double singular = 1 / arithmeticGeometricMean(rounded(before + after), rounded(before - after));
        return Math.PI * Math.max(0, singular - smooth / COSINES.length);
    }

    /** |d| away from 0. Its logarithm has the same integral as ln |d|. */
    private static double rounded(double d) {
        double square = d * d + ROUNDING * ROUNDING;
        double y = ROUNDING * ROUNDING / square;
        // exp(-y) within 1%, where y is at most 1.
        return Math.sqrt(square) / (1 + y * (1 + y * (0.5 + y * 0.2)));
    }

    private static double arithmeticGeometricMean(double larger, double smaller) {
        double a = larger;
        double b = smaller;
        while (a - b > 1e-3 * a) {
            double mean = (a + b) / 2;
            b = Math.sqrt(a * b);
            a = mean;
        }
        return (a + b) / 2;
    }
}
