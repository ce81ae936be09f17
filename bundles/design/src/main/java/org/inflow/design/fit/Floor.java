package org.inflow.design.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.inflow.api.plan.Measurement;

/**
 * The current down to which readings count by their ratio. Below it they count by their difference.
 *
 * @param decades whether the curve spans decades
 */
record Floor(double current, boolean decades) {
    /** The floor is this share of the median current, or of the low end of a curve that spans decades. */
    private static final double SHARE = 0.05;

    /** The ends of a curve leave out this share of the readings each, which may be strays. */
    private static final double TAIL = 0.05;

    /** A curve spans decades if its ends differ by more than this factor. */
    private static final double DECADES = 1000;

    /** The floor stays this far above the meter's noise, which then makes residuals like those of the large currents. */
    private static final double ABOVE_NOISE = 100;

    /** The noise is that of the smallest readings: this share of all, and at least so many. */
    private static final double SMALLEST = 0.1;

    private static final int FEWEST = 5;

    static Floor of(Measurement measurement, int[] rows) {
        int[] rising = Arrays.stream(rows)
                .filter(row -> measurement.voltage().get(row) != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(measurement.voltage()::get))
                .mapToInt(row -> row)
                .toArray();
        double[] volts =
                Arrays.stream(rising).mapToDouble(measurement.voltage()::get).toArray();
        double[] currents =
                Arrays.stream(rising).mapToDouble(measurement.current()::get).toArray();
        double[] sizes = Arrays.stream(currents)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        int tail = (int) (TAIL * sizes.length);
        if (sizes.length < FEWEST || sizes[sizes.length - 1 - tail] <= DECADES * sizes[tail]) {
            return new Floor(
                    SHARE
                            * Residuals.median(Arrays.stream(rows)
                                    .mapToDouble(row ->
                                            Math.abs(measurement.current().get(row)))
                                    .toArray()),
                    false);
        }
        // A reading of exactly zero was rounded, so the least other one is the last digit.
        double noise = Math.max(noise(volts, currents), sizes.length < currents.length ? sizes[0] / 2 : 0);
        return new Floor(
                Math.min(SHARE * sizes[sizes.length - 1 - tail], Math.max(SHARE * sizes[tail], ABOVE_NOISE * noise)),
                true);
    }

    private static double noise(double[] volts, double[] currents) {
        return Residuals.deviation(IntStream.range(1, volts.length - 1)
                .boxed()
                // By its neighbours, since a reading that is picked for being small has less than its share of noise.
                .sorted(Comparator.comparingDouble(i -> Math.abs(currents[i - 1]) + Math.abs(currents[i + 1])))
                .limit(Math.max(FEWEST, (int) (SMALLEST * volts.length)))
                .mapToDouble(i -> currents[i] - between(volts, currents, i))
                .toArray());
    }

    /** What the neighbours of a reading say that it is: on an exponential through them, if they have one sign. */
    private static double between(double[] volts, double[] currents, int i) {
        double span = volts[i + 1] - volts[i - 1];
        double share = span == 0 ? 0.5 : (volts[i] - volts[i - 1]) / span;
        double ratio = currents[i + 1] / currents[i - 1];
        return ratio > 0 && Double.isFinite(ratio)
                ? currents[i - 1] * Math.pow(ratio, share)
                : currents[i - 1] + share * (currents[i + 1] - currents[i - 1]);
    }
}
