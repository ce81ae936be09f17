package org.inflow.design.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Measurement;
import org.inflow.api.plan.Series;

/** What a measurement's own shape says before any fit: its signs, an offset, and the readings that are not the diode's. */
final class Screening {
    static final String PLATEAU = "plateau";
    static final String COMPLIANCE = "compliance";

    /** The rows of a current saved as its magnitude are positive, save this share that noise or an offset may turn. */
    private static final double STRAY = 0.05;

    /** A level current below this share of the highest is a rectifier's reverse current, and no limit of the source. */
    private static final double BLOCKED = 1e-3;

    private final int[] rows;
    private final Measurement measurement;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Integer, String> aside = new HashMap<>();

    /** @param offset to subtract from each current */
    Screening(Measurement file, double offset) {
        rows = IntStream.range(0, file.voltage().size())
                .filter(row -> file.converged().get(row) != 0)
                .toArray();
        boolean magnitude = isMagnitude(file);
        measurement = changed(
                file,
                file.dimension(),
                file.voltage()::get,
                row -> (magnitude && file.voltage().get(row) < 0 ? -1 : 1)
                                * file.current().get(row)
                        - offset);
        if (magnitude) {
            warnings.add("The current is positive at negative voltages, so it was taken to be saved as its magnitude,"
                    + " and given the sign of the voltage.");
        }
        OptionalDouble left = Offset.of(measurement, rows);
        requireSameSigns(left.orElse(0));
        left.ifPresent(value -> warnings.add("The current at 0 V is " + Numbers.rounded(value, 3) + " " + unit()
                + ", where a diode passes none. Such an offset distorts the fit; subtract it with --offset="
                + Numbers.rounded(offset + value, 3) + "."));
        findCompliance();
        findPlateaus();
    }

    /** A measurement with other values in each row. */
    static Measurement changed(
            Measurement file, Dimension dimension, IntToDoubleFunction voltage, IntToDoubleFunction current) {
        int size = file.voltage().size();
        return new Measurement(
                Series.of(IntStream.range(0, size).mapToDouble(voltage).toArray()),
                Series.of(IntStream.range(0, size).mapToDouble(current).toArray()),
                dimension,
                file.converged(),
                file.origin(),
                file.taken(),
                file.warnings());
    }

    /** As if the probes had been swapped. */
    static Measurement reversed(Measurement file) {
        return changed(
                file,
                file.dimension(),
                row -> 0 - file.voltage().get(row),
                row -> 0 - file.current().get(row));
    }

    /** An offset can keep the current positive too, but then it falls on the way out from zero. */
    private boolean isMagnitude(Measurement file) {
        double[] negative = Arrays.stream(rows)
                .filter(row -> file.voltage().get(row) < 0)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -file.voltage().get(row)))
                .mapToDouble(file.current()::get)
                .toArray();
        return negative.length > 1
                && Arrays.stream(rows)
                                .filter(row -> file.current().get(row) < 0)
                                .count()
                        <= STRAY * negative.length
                && Residuals.median(Arrays.copyOfRange(negative, negative.length / 2, negative.length)) > negative[0];
    }

    private void requireSameSigns(double offset) {
        double[] powers = Arrays.stream(rows)
                .mapToDouble(row ->
                        measurement.voltage().get(row) * (measurement.current().get(row) - offset))
                .toArray();
        if (powers.length > 0 && Residuals.median(powers) < 0) {
            throw new InputException(
                    measurement.origin(),
                    "the current has the opposite sign to the voltage: its polarity is reversed, as at the grounded"
                            + " terminal. Take the other terminal's with --current, or reverse it with"
                            + " --current-unit='-1 " + unit() + "', or '-1 m" + unit()
                            + "' if that is the file's unit");
        }
    }

    private void findCompliance() {
        List<Sweep> sweeps = Sweep.of(measurement, rows);
        double highest = sweeps.stream().mapToDouble(Sweep::highest).max().orElse(0);
        int[] limited = sweeps.stream()
                .filter(sweep -> sweep.highest() >= BLOCKED * highest)
                .flatMapToInt(sweep -> Arrays.stream(Compliance.in(sweep)))
                .toArray();
        if (limited.length > 0) {
            Arrays.stream(limited).forEach(row -> aside.put(row, COMPLIANCE));
            double limit = Residuals.median(Arrays.stream(limited)
                    .mapToDouble(row -> Math.abs(measurement.current().get(row)))
                    .toArray());
            warnings.add("The current stays at " + Numbers.rounded(limit, 3) + " " + unit() + " in " + limited.length
                    + " points, as at the source's compliance limit. They were set aside.");
        }
    }

    private void findPlateaus() {
        List<int[]> plateaus = Sweep.of(measurement, rows).stream()
                .flatMap(sweep -> Plateau.in(sweep).stream())
                .toList();
        if (!plateaus.isEmpty()) {
            plateaus.forEach(plateau -> Arrays.stream(plateau).forEach(row -> aside.put(row, PLATEAU)));
            warnings.add("The current drops, runs level and drops again "
                    + plateaus.stream().map(this::span).distinct().collect(Collectors.joining(" and "))
                    + ": a plateau, where the circuit oscillates. Its "
                    + plateaus.stream().mapToInt(plateau -> plateau.length).sum()
                    + " points were set aside, so the fitted curve is not measured there.");
        }
    }

    private String span(int[] some) {
        DoubleSummaryStatistics voltages =
                Arrays.stream(some).mapToDouble(measurement.voltage()::get).summaryStatistics();
        return "from " + Numbers.brief(voltages.getMin()) + " to " + Numbers.brief(voltages.getMax()) + " V";
    }

    private String unit() {
        return measurement.dimension() == Dimension.CURRENT_DENSITY ? "A/cm^2" : "A";
    }

    /** With the signs restored and the offset subtracted. */
    Measurement measurement() {
        return measurement;
    }

    /** Why a row is not the diode's own current, in a word. */
    Optional<String> fault(int row) {
        return Optional.ofNullable(aside.get(row));
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
