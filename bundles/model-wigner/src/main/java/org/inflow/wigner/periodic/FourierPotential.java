package org.inflow.wigner.periodic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;

/** V(x) = Σ aₙ cos(2nκx) + bₙ sin(2nκx) with κ = π/l. */
final class FourierPotential {
    /** Samples that differ from their mirror image by less than this share of their range count as even. */
    private static final double EVEN = 1e-6;

    /** Coefficients below this share of the samples' range are rounding noise, which would only widen the band. */
    private static final double NOISE = 1e-13;

    private static final int MOST_SAMPLES = 4 * PeriodicKeys.MOST_MODES + 1;

    private final double period;
    private final double[] cosines;
    private final double[] sines;

    /** Both lists start at n = 0. */
    FourierPotential(double period, double[] cosines, double[] sines) {
        int terms = Math.max(1, Math.max(used(cosines), used(sines)));
        this.period = period;
        this.cosines = Arrays.copyOf(cosines, terms);
        this.sines = Arrays.copyOf(sines, terms);
    }

    static FourierPotential of(Plan plan) {
        double period = plan.get(PeriodicKeys.PERIOD);
        if (plan.has(PeriodicKeys.SAMPLES) && plan.has(PeriodicKeys.COSINES)) {
            throw plan.refuse(PeriodicKeys.SAMPLES, "give the potential by samples or by periodic.cosines, not both");
        }
        double[] cosines = plan.has(PeriodicKeys.SAMPLES)
                ? transform(plan)
                : plan.get(PeriodicKeys.COSINES).toArray();
        double[] sines = DoubleStream.concat(
                        DoubleStream.of(0), plan.find(PeriodicKeys.SINES).orElse(Series.of()).stream())
                .toArray();
        return new FourierPotential(period, cosines, sines);
    }

    double period() {
        return period;
    }

    double kappa() {
        return Math.PI / period;
    }

    int harmonics() {
        return cosines.length - 1;
    }

    double at(double x) {
        double sum = 0;
        for (int n = 0; n < cosines.length; n++) {
            sum += cosines[n] * Math.cos(2 * n * kappa() * x) + sines[n] * Math.sin(2 * n * kappa() * x);
        }
        return sum;
    }

    /** How strongly modes n apart are coupled at x. */
    double coupling(int n, double x) {
        double phase = 2 * n * kappa() * x;
        return cosines[n] * Math.sin(phase) - (sines[n] == 0 ? 0 : sines[n] * Math.cos(phase));
    }

    private static int used(double[] coefficients) {
        int count = coefficients.length;
        while (count > 0 && coefficients[count - 1] == 0) {
            count--;
        }
        return count;
    }

    /** The cosine series through the samples. Evenness tells whether the one at +l/2 is among them. */
    private static double[] transform(Plan plan) {
        double[] samples = plan.get(PeriodicKeys.SAMPLES).toArray();
        if (samples.length < 2 || samples.length > MOST_SAMPLES) {
            throw plan.refuse(PeriodicKeys.SAMPLES, "give 2 to " + MOST_SAMPLES + " samples, not " + samples.length);
        }
        double range = Arrays.stream(samples).max().orElseThrow()
                - Arrays.stream(samples).min().orElseThrow();
        int steps = IntStream.of(samples.length - 1, samples.length)
                .filter(count -> IntStream.range(0, samples.length)
                        .allMatch(j -> Math.abs(samples[j] - samples[(count - j) % count]) <= EVEN * range))
                .findFirst()
                .orElseThrow(() -> plan.refuse(
                        PeriodicKeys.SAMPLES,
                        "the samples are not even about x = 0. Give V at equal"
                                + " steps from -l/2 through one period, with or without the value at +l/2"));
        double[] cosines = new double[steps / 2 + 1];
        for (int n = 0; n < cosines.length; n++) {
            double sum = 0;
            for (int j = 0; j < steps; j++) {
                sum += (samples[j] - samples[0]) * Math.cos(2 * Math.PI * (n * j % steps) / steps);
            }
            double value = sum / steps * (n == 0 || 2 * n == steps ? 1 : 2) * (n % 2 == 0 ? 1 : -1);
            cosines[n] = Math.abs(value) > NOISE * range ? value : 0;
        }
        cosines[0] += samples[0];
        return cosines;
    }
}
