package org.inflow.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.engine.Disk;
import org.inflow.engine.Execution;
import org.inflow.engine.Failures;
import org.inflow.engine.Journal;
import org.inflow.engine.Outcome;
import org.inflow.variation.BiasCurves;
import org.inflow.variation.Choices;

/**
 * What became of one device.
 *
 * @param message why it failed, or else its warnings
 */
public record Row(Verdict verdict, String message, Map<String, Double> scalars, BiasCurves curves, Choices choices) {
    public enum Verdict {
        OK,
        NOT_CONVERGED,
        /** The varied values make no valid deck. */
        INVALID,
        FAILED,
        PENDING;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final int FORMAT = 1;
    private static final String SCALAR = "scalar.";
    private static final String CURRENTS = "currents";
    private static final String CURVE = "curve.";
    private static final String LAYERS = "layers";
    private static final String CHOICE = "choice.";

    public Row(Verdict verdict, String message, Map<String, Double> scalars) {
        this(verdict, message, scalars, BiasCurves.NONE, Choices.NONE);
    }

    /** Takes a device's result. */
    public interface Keeper {
        void keep(Result result) throws IOException;
    }

    /** Solves a device. Only a cancellation or a failure of the keeper is thrown; anything else becomes the verdict. */
    public static Row solving(Execution execution, Supplier<Execution.Prepared> device, Keeper keeper)
            throws IOException {
        try {
            Execution.Prepared prepared = device.get();
            Outcome outcome = execution.solve(prepared, Journal.NONE);
            if (outcome.cancelled()) {
                throw new CancellationException();
            }
            keeper.keep(outcome.result());
            return of(outcome, Choices.of(prepared.plan(), execution.catalog()));
        } catch (InputException e) {
            return new Row(Verdict.INVALID, Failures.describe(e), Map.of());
        } catch (SolveException e) {
            return new Row(Verdict.FAILED, Failures.describe(e), Map.of());
        }
    }

    private static Row of(Outcome outcome, Choices choices) {
        BiasCurves curves = BiasCurves.of(outcome.result());
        List<String> failures = outcome.result().failures();
        if (failures.isEmpty()) {
            return new Row(
                    Verdict.OK,
                    String.join(" ", outcome.result().warnings()),
                    outcome.result().scalars(),
                    curves,
                    choices);
        }
        // A peak read off a broken curve would be a plausible wrong number.
        return new Row(
                outcome.stop().isPresent() ? Verdict.FAILED : Verdict.NOT_CONVERGED,
                failures.get(0),
                Map.of(),
                curves,
                choices);
    }

    public void write(Path file) throws IOException {
        Map<String, String> settings = new HashMap<>(Map.of("status", verdict.word(), "message", message));
        scalars.forEach((name, value) -> settings.put(SCALAR + name, value.toString()));
        curves.columns().forEach((heading, values) -> {
            if (values.size() > 0) {
                settings.put(
                        heading.equals(BiasCurves.CURRENT) ? CURRENTS : CURVE + heading,
                        values.stream().mapToObj(Double::toString).collect(Collectors.joining(" ")));
            }
        });
        if (choices.layers() > 0) {
            settings.put(LAYERS, Integer.toString(choices.layers()));
            Disk.number(settings, CHOICE, choices.assignments());
        }
        Disk.writeSettings(file, FORMAT, settings);
    }

    public static Row read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return new Row(Verdict.PENDING, "", Map.of());
        }
        Map<String, String> settings = Disk.readSettings(file, FORMAT);
        Map<String, Double> scalars = new TreeMap<>();
        Map<String, Series> curves = new HashMap<>();
        try {
            settings.forEach((key, value) -> {
                if (key.startsWith(SCALAR)) {
                    scalars.put(key.substring(SCALAR.length()), Double.valueOf(value));
                } else if (key.equals(CURRENTS) || key.startsWith(CURVE)) {
                    curves.put(
                            key.equals(CURRENTS) ? BiasCurves.CURRENT : key.substring(CURVE.length()),
                            Series.of(Stream.of(value.split(" ", -1))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()));
                }
            });
            return new Row(
                    Verdict.valueOf(settings.getOrDefault("status", "").toUpperCase(Locale.ROOT)),
                    settings.getOrDefault("message", ""),
                    scalars,
                    new BiasCurves(curves),
                    new Choices(Integer.parseInt(settings.getOrDefault(LAYERS, "0")), Disk.numbered(settings, CHOICE)));
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is damaged; delete it to solve that device again", e);
        }
    }
}
