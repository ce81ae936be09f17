package org.inflow.design.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.plan.Circuit;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;

/** The measured points that a fit uses, and the scale on which their currents are compared. */
final class Readings {
    /**
     * How the layers' current density J shows at the terminals.
     *
     * @param gain the measured current is gain·J
     * @param resistance in Ω cm²; the terminal voltage is the bias plus resistance·J
     */
    record Conversion(double gain, double resistance) {}

    static final int MOST = 20_000;

    /** A fall of the current by this share is a peak, and no noise. */
    private static final double LEAST_FALL = 0.1;

    /** Neighbouring residuals of noise correlate by less than this, except by rare chance on the shortest curves. */
    private static final double SYSTEMATIC = 0.55;

    private final Screening screening;
    private final Measurement measurement;
    private final int[] included;
    private final int[] rows;
    private final Floor floor;
    private final double reach;

    /** @param excluded windows of voltage, each its two ends */
    Readings(Screening screening, List<Series> excluded, int keys) {
        this.screening = screening;
        measurement = screening.measurement();
        included = IntStream.range(0, measurement.voltage().size())
                .filter(row -> measurement.converged().get(row) != 0)
                .filter(row -> excluded.stream()
                        .noneMatch(window -> measurement.voltage().get(row) >= window.get(0)
                                && measurement.voltage().get(row) <= window.get(1)))
                .toArray();
        rows = Arrays.stream(included)
                .filter(row -> screening.fault(row).isEmpty())
                .toArray();
        int least = 2 * keys + 3;
        if (rows.length < least || rows.length > MOST) {
            throw refuse("a fit of " + keys + (keys == 1 ? " key" : " keys") + " takes from " + least + " to " + MOST
                    + " points, and " + rows.length + (excluded.isEmpty() ? " are here" : " lie outside --exclude")
                    + (rows.length < included.length
                            ? ", besides " + (included.length - rows.length) + " on a plateau or at a compliance limit"
                            : ""));
        }
        floor = Floor.of(measurement, rows);
        reach = IntStream.range(0, size())
                .mapToDouble(i -> Math.abs(voltage(i)))
                .max()
                .orElse(0);
        if (!(floor.current() > 0 && reach > 0)) {
            throw refuse("the voltage or the current is zero in most rows");
        }
    }

    private Readings(Readings other, Measurement measurement, int[] rows) {
        screening = other.screening;
        included = other.included;
        floor = other.floor;
        reach = other.reach;
        this.measurement = measurement;
        this.rows = rows;
    }

    /** With the points that screening set aside, on the same scale. */
    Readings withFaults() {
        return new Readings(this, measurement, included);
    }

    /** As if the probes had been swapped. */
    Readings reversed() {
        return new Readings(this, Screening.reversed(measurement), rows);
    }

    Optional<String> fault(int row) {
        return screening.fault(row);
    }

    List<String> warnings() {
        return screening.warnings();
    }

    private InputException refuse(String cause) {
        return new InputException(measurement.origin(), cause);
    }

    Measurement measurement() {
        return measurement;
    }

    int size() {
        return rows.length;
    }

    /** The point's place in the measurement. */
    int row(int point) {
        return rows[point];
    }

    double voltage(int point) {
        return measurement.voltage().get(rows[point]);
    }

    double current(int point) {
        return measurement.current().get(rows[point]);
    }

    /** The largest voltage of either sign. */
    double reach() {
        return reach;
    }

    double highestCurrent() {
        return IntStream.range(0, size())
                .mapToDouble(i -> Math.abs(current(i)))
                .max()
                .orElseThrow();
    }

    /** Whether the current spans decades and has no peak. One stray reading makes none. */
    boolean riseOverDecades() {
        double[] levels = Arrays.stream(sorted(point -> true))
                .mapToDouble(point -> level(current(point)))
                .toArray();
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < levels.length; i++) {
            if (Math.max(levels[i - 1], levels[i]) < highest - LEAST_FALL) {
                return false;
            }
            highest = Math.max(highest, Math.min(levels[i - 1], levels[i]));
        }
        return floor.decades();
    }

    boolean isDensity() {
        return measurement.dimension() == Dimension.CURRENT_DENSITY;
    }

    /** asinh(I/floor): the logarithm of a large current, and linear through zero. */
    double level(double current) {
        double x = Math.abs(current) / floor.current();
        return Math.copySign(Math.log(x + Math.sqrt(1 + x * x)), current);
    }

    /** The points that meet a condition, by rising voltage. */
    int[] sorted(IntPredicate wanted) {
        return IntStream.range(0, size())
                .filter(wanted)
                .boxed()
                .sorted(Comparator.comparingDouble(this::voltage))
                .mapToInt(point -> point)
                .toArray();
    }

    /** Whether neighbours among some points' residuals are more alike than noise makes them. */
    boolean showTrend(double[] residuals, IntPredicate wanted) {
        double[] sorted = Arrays.stream(sorted(wanted))
                .mapToDouble(point -> residuals[point])
                .toArray();
        return IntStream.range(1, sorted.length)
                        .mapToDouble(i -> sorted[i] * sorted[i - 1])
                        .sum()
                > SYSTEMATIC * Residuals.cost(sorted);
    }

    /** The voltage across the layers at a point. */
    double bias(int point, Conversion terminals) {
        return voltage(point) - terminals.resistance() * current(point) / terminals.gain();
    }

    Conversion terminals(Plan plan) {
        return Circuit.of(plan)
                .map(circuit -> new Conversion(isDensity() ? 1 : circuit.area(), circuit.resistance() * circuit.area()))
                .orElseGet(() -> {
                    if (!isDensity()) {
                        throw refuse(
                                "a current needs the diode's area: add area = \"4 um^2\" to the deck, or --set 'area=4 um^2'");
                    }
                    return new Conversion(1, 0);
                });
    }
}
