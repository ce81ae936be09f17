package org.inflow.design.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Keys;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.design.DesignSpace;
import org.inflow.shell.TextTable;
import org.inflow.variation.Range;

/** A fit's tables, and what the user should know before trusting them. */
final class FitReport {
    static final List<String> TABLES = List.of("fit", "correlation", "residuals", "fit_curves", "layers");

    /** At this correlation a key's error is seven times what it would be if the other were known. */
    private static final double ALIKE = 0.99;

    /** A standard error above this share of the range says nothing that the bounds did not. */
    private static final double UNDETERMINED = 0.3;

    /** A start this many times above or below the readings is nearer to a wrong prefix than to a grower's error. */
    private static final double WRONG_UNIT = 100;

    /** Below this misfit the solver's own tolerance shows. */
    private static final double EXACT = 2e-3;

    private final DesignSpace space;
    private final Readings readings;
    private final Attempts attempts;
    private final Fit fit;
    private final Fitted fitted;
    private final double[] start;
    private final double[] design;
    private final Optional<Uncertainty> uncertainty;
    private final ReadingTables points;

    FitReport(DesignSpace space, Readings readings, Attempts attempts, Fitted fitted, double[] start) {
        this.space = space;
        this.readings = readings;
        this.attempts = attempts;
        fit = attempts.best();
        this.fitted = fitted;
        this.start = start;
        design = fitted.design();
        uncertainty = fitted.uncertainty();
        points = new ReadingTables(readings, fit::isKept);
    }

    List<Table> tables() {
        List<Table> tables = new ArrayList<>(List.of(values()));
        uncertainty.map(this::correlations).ifPresent(tables::add);
        Comparison shown = new Comparison(points.shown(), fitted.curve(), fit.terminals(design));
        tables.add(points.residuals(shown::current, shown.residuals()));
        tables.add(points.curves(curve("start", attempts.startCurve(), start), curve("fit", fitted.curve(), design)));
        fitted.sweeps().stream()
                .findFirst()
                .flatMap(sweep -> sweep.find("layers"))
                .ifPresent(tables::add);
        return tables;
    }

    Map<String, Double> scalars() {
        Map<String, Double> scalars = points.scalars(fitted.misfit());
        scalars.put("curves_solved", (double) attempts.solves());
        return scalars;
    }

    private Table values() {
        List<Range> ranges = space.ranges();
        return Table.of(
                "fit",
                Column.text("key", ranges.stream().map(Range::name).toList()),
                perKey("value", key -> ranges.get(key).value(design[key])),
                perKey(
                        "standard_error",
                        key -> uncertainty
                                        .map(known -> known.error(key))
                                        .filter(error -> error <= UNDETERMINED)
                                        .orElse(Double.NaN)
                                * ranges.get(key).slope(design[key])),
                Column.text("unit", ranges.stream().map(Range::unit).toList()),
                perKey("start", key -> ranges.get(key).value(start[key])),
                perKey("low", key -> ranges.get(key).low()),
                perKey("high", key -> ranges.get(key).high()));
    }

    private Table correlations(Uncertainty uncertainty) {
        List<Column> columns = new ArrayList<>(List.of(
                Column.text("key", space.ranges().stream().map(Range::name).toList())));
        IntStream.range(0, design.length)
                .forEach(other -> columns.add(
                        perKey(space.ranges().get(other).name(), key -> uncertainty.correlation(key, other))));
        return new Table("correlation", columns);
    }

    /** Narrow enough for a terminal. */
    TextTable correlationsByNumber(Uncertainty uncertainty) {
        TextTable table = new TextTable();
        for (int key = 1; key < design.length; key++) {
            int row = key;
            table.row(IntStream.range(0, key)
                    .mapToObj(other -> String.format(
                            Locale.ROOT, "%d with %d: %6.3f", row + 1, other + 1, uncertainty.correlation(row, other)))
                    .toArray(String[]::new));
        }
        return table;
    }

    private Column perKey(String name, IntToDoubleFunction value) {
        return Column.real(
                name, "", IntStream.range(0, design.length).mapToDouble(value).toArray());
    }

    private Table curve(String name, SolvedCurve curve, double[] at) {
        Readings.Conversion terminals = fit.terminals(at);
        double[] biases = DoubleStream.concat(
                        DoubleStream.of(0), IntStream.range(0, curve.size()).mapToDouble(curve::bias))
                .sorted()
                .toArray();
        return points.curve(
                name,
                Arrays.stream(biases)
                        .map(bias -> bias + terminals.resistance() * curve.current(bias))
                        .toArray(),
                Arrays.stream(biases)
                        .map(bias -> terminals.gain() * curve.current(bias))
                        .toArray());
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(readings.warnings());
        boolean poor = points.isPoor(fitted.misfit());
        boolean trend = fitted.misfit() > EXACT
                && readings.showTrend(fitted.comparison().residuals(), fit::isKept);
        if (poor || trend || Arrays.stream(design).anyMatch(fraction -> fraction == 0 || fraction == 1)) {
            points.lowVoltage().or(this::wrongUnit).ifPresent(warnings::add);
        }
        if (attempts.reversed()) {
            warnings.add("The polarity is likely reversed: the deck fits far better with the signs of voltage and"
                    + " current turned, as if the probes were swapped. Fit again "
                    + "with --reverse, or without it if it was given.");
        }
        if (poor) {
            warnings.add(
                    "The fit is poor, so its values mean little. Look at the curves in the report: the start may be too"
                            + " far off, a range too narrow, or a key that matters may not be varied.");
        } else if (trend) {
            warnings.add("The residuals follow a trend, so the model does not describe the curve within its noise. The"
                    + " standard errors assume that it does, and are too small.");
        }
        Readings.Conversion terminals = fit.terminals(design);
        points.unseenPeak(
                        bias -> terminals.gain() * fitted.curve().current(bias),
                        terminals.resistance() / terminals.gain())
                .ifPresent(warnings::add);
        points.outliers().ifPresent(warnings::add);
        uncertainty.ifPresent(known -> {
            warnings.addAll(ofKeys(known));
            if (!poor) {
                warnings.addAll(new HeldKeys(space, readings, fit, fitted, known).warnings());
            }
        });
        return warnings;
    }

    /** The resistance is left out, since with a wrong unit it would take a wrong voltage. */
    private Optional<String> wrongUnit() {
        Readings.Conversion bare = new Readings.Conversion(fit.terminals(start).gain(), 0);
        double factor = new Alignment(readings, attempts.startCurve(), bare).factor();
        double size = Math.max(factor, 1 / factor);
        // A metal's barrier that starts a tenth of an eV off does as much as a prefix.
        boolean barrier =
                space.ranges().stream().anyMatch(range -> range.keys().keys().contains(Keys.METAL_BARRIER.key()));
        return size < WRONG_UNIT || barrier
                ? Optional.empty()
                : Optional.of("The measured current is about " + Numbers.rounded(size, 1) + " times "
                        + (factor > 1 ? "above" : "below") + " that of the deck, so its unit"
                        + (readings.isDensity() ? "" : " or the area")
                        + " is likely wrong. --current-unit names the file's unit, such as "
                        + (readings.isDensity() ? "kA/cm^2." : "mA."));
    }

    private List<String> ofKeys(Uncertainty uncertainty) {
        List<String> warnings = new ArrayList<>();
        for (int key = 0; key < design.length; key++) {
            Range range = space.ranges().get(key);
            if (uncertainty.error(key) > UNDETERMINED) {
                warnings.add("The data do not determine " + range.name()
                        + " within its range, so it has no standard error.");
            } else if (design[key] == 0 || design[key] == 1) {
                warnings.add(range.name() + " sits on its bound of " + range.show(range.value(design[key]))
                        + ". The best value may lie beyond, and the standard errors do not allow for the bound.");
            }
            for (int other = key + 1; other < design.length; other++) {
                if (Math.abs(uncertainty.correlation(key, other)) > ALIKE
                        && Math.abs(uncertainty.likeness(key, other)) > ALIKE) {
                    warnings.add("The data cannot tell " + range.name() + " from "
                            + space.ranges().get(other).name() + " (correlation "
                            + Numbers.brief(uncertainty.correlation(key, other)) + "). Fix one of them, or tie them.");
                }
            }
        }
        return warnings;
    }
}
