package org.inflow.export.spice;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/**
 * The layers' lag behind their steady current I(V). It is a sum of currents Fₖ(V), each through a high-pass filter with a
 * fixed time constant, so it adds nothing at DC. The slopes of the Fₖ are fitted to the admittance at each bias.
 */
final class Delay {
    /** Three poles a decade stand for any one between them to about 0.3%. */
    private static final double PER_DECADE = 3;

    /** In s: 1/2πf at the top of the grid, and a time longer than any transit, which has no response time to go by. */
    private static final double FASTEST = 1.6e-14;

    private static final double TRANSIT = 1e-12;

    /** The poles reach this factor past the slowest response, and the fit this factor past the band that must hold. */
    private static final double SLOW_MARGIN = 3;

    private static final double BAND_MARGIN = 1.5;

    /** In s, rising. */
    final double[] times;

    /** In Hz: the highest with gain, or without gain the highest asked for. */
    final double band;

    /** Of I(V), with the exact slope at each bias, and of the capacitances. */
    final Interpolation interpolation;

    final PiecewiseCubic current;

    /** In F, by the bias in V. */
    final NavigableMap<Double, Double> capacitances = new TreeMap<>();

    private final NavigableMap<Double, Double> slopes = new TreeMap<>();
    private final NavigableMap<Double, DelayFit> fits = new TreeMap<>();
    private final NavigableMap<Double, Double> responseTimes = new TreeMap<>();

    /** Empty for a result without an admittance. */
    static Optional<Delay> of(Result result, Characteristic curve) {
        Map<Integer, Spectrum> spectra = Spectrum.of(result, Spectrum.GRID, Spectrum.ASKED);
        return result.find("response").flatMap(response -> {
            Map<Double, Solved> solved = new TreeMap<>();
            for (int row = 0; row < response.rows(); row++) {
                int point = (int) response.column("point").get(row);
                double bias = response.column("bias_V").get(row) + 0.0;
                double slope = result.scalar("area_cm2")
                        * response.column("conductance_S_cm2").get(row);
                double time = 1e-12 * response.column("response_time_ps").get(row);
                Spectrum spectrum = spectra.get(point);
                if (spectrum != null && Double.isFinite(slope) && curve.keeps(bias, point)) {
                    solved.put(bias, new Solved(spectrum, slope, time));
                }
            }
            return solved.isEmpty() ? Optional.empty() : Optional.of(new Delay(curve, solved, band(result)));
        });
    }

    /** @param time the response time in s; NaN without a well */
    private record Solved(Spectrum spectrum, double slope, double time) {}

    private static double band(Result result) {
        double highest = result.scalars().getOrDefault("max_frequency_Hz", 0.0);
        Table asked = result.table(Spectrum.ASKED);
        return highest > 0 && Double.isFinite(highest)
                ? highest
                : asked.column("frequency_Hz").numbers().stream().max().orElseThrow();
    }

    private Delay(Characteristic curve, Map<Double, Solved> solved, double band) {
        this.band = band;
        double slowest = TRANSIT;
        for (Map.Entry<Double, Solved> entry : solved.entrySet()) {
            Solved at = entry.getValue();
            slopes.put(entry.getKey(), at.slope());
            if (at.time() > 0) {
                responseTimes.put(entry.getKey(), at.time());
                // No sample would tell a slower pole from this one.
                double seen = 1 / (2 * Math.PI * at.spectrum().siemens().higherKey(0.0));
                slowest = Math.max(slowest, Math.min(at.time(), seen));
            }
        }
        times = IntStream.rangeClosed(0, (int) Math.ceil(place(SLOW_MARGIN * slowest)))
                .mapToDouble(k -> FASTEST * Math.pow(10, k / PER_DECADE))
                .toArray();
        solved.forEach((bias, at) -> {
            DelayFit fit = new DelayFit(at.spectrum(), at.slope(), times, BAND_MARGIN * band);
            fits.put(bias, fit);
            capacitances.put(bias, fit.capacitance);
        });
        interpolation = new Interpolation(curve, slopes, capacitances);
        current = interpolation.current();
    }

    /** Where a time lies among the time constants, counted from 0. */
    private static double place(double time) {
        return PER_DECADE * Math.log10(time / FASTEST);
    }

    /** The largest |ΔY|/|Y| within the band, at any bias solved. */
    double misfit() {
        return fits.values().stream().mapToDouble(fit -> fit.misfit(band)).max().orElseThrow();
    }

    /** Fₖ(V) in A. Between two biases its slope is their mean, and a share of what I′(V) has in excess of its own mean. */
    PiecewiseCubic source(int k) {
        return current.companion(
                bias -> {
                    boolean within = bias > fits.firstKey() && bias < fits.lastKey();
                    double excess = within ? current.slope(bias) - between(slopes, slope -> slope, bias) : 0;
                    return between(fits, fit -> fit.amplitudes[k], bias) + share(k, bias) * excess;
                },
                bias -> share(k, bias));
    }

    /**
     * I(V) can fall more steeply than its slopes at two biases say, as it does at a jump. That excess is the well's doing,
     * and would be gain at any frequency, so the filters nearest to its response time hold it back. Without a well, the
     * excess lags as the rest of the conductance does.
     */
    private double share(int k, double bias) {
        if (responseTimes.isEmpty()) {
            double low = below(slopes, bias).getValue();
            double high = above(slopes, bias).getValue();
            double lagging = below(fits, bias).getValue().amplitudes[k]
                    + above(fits, bias).getValue().amplitudes[k];
            return low > 0 && high > 0 ? lagging / (low + high) : 0;
        }
        double mean = (place(below(responseTimes, bias).getValue())
                        + place(above(responseTimes, bias).getValue()))
                / 2;
        return -Math.max(0, 1 - Math.abs(k - Math.max(0, Math.min(times.length - 1, mean))));
    }

    /** On the broken line through some values, which is level beyond them. */
    private static <T> double between(NavigableMap<Double, T> values, ToDoubleFunction<T> number, double bias) {
        Map.Entry<Double, T> below = below(values, bias);
        Map.Entry<Double, T> above = above(values, bias);
        double width = above.getKey() - below.getKey();
        double t = width > 0 ? (bias - below.getKey()) / width : 0;
        return (1 - t) * number.applyAsDouble(below.getValue()) + t * number.applyAsDouble(above.getValue());
    }

    private static <T> Map.Entry<Double, T> below(NavigableMap<Double, T> values, double bias) {
        return values.floorEntry(Math.max(bias, values.firstKey()));
    }

    private static <T> Map.Entry<Double, T> above(NavigableMap<Double, T> values, double bias) {
        return values.ceilingEntry(Math.min(bias, values.lastKey()));
    }
}
