package org.inflow.reproduce;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Decks;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.reproduce.PublishedDiodes.Diode;
import org.inflow.reproduce.PublishedDiodes.Figure;
import org.inflow.reproduce.PublishedDiodes.Stack;
import org.inflow.variation.Extent;
import org.inflow.variation.Spread;

/** Sets the model negf, with its default settings, beside published diodes, and gives each figure its spread. */
final class Measurements {
    /** One device of a stack's spread. */
    private record Variant(Stack stack, int device) {}

    private final List<Diode> diodes;
    private final boolean spreading;
    private final Map<Stack, Spread> spreads = new LinkedHashMap<>();
    private final Map<Variant, Result> results = new ConcurrentHashMap<>();

    /** Solves every stack, and with {@code spreading} each of its variants. */
    Measurements(List<Diode> diodes, boolean spreading, Decks decks, Run run) {
        this.diodes = diodes;
        this.spreading = spreading;
        List<Variant> variants = new ArrayList<>();
        for (Stack stack :
                diodes.stream().flatMap(diode -> stacks(diode).stream()).toList()) {
            Spread spread = new Spread(decks.parse(stack.deck(), "reproduce"), List.of(), decks, run.catalog());
            spreads.put(stack, spread);
            for (int device = 0; device < (spreading ? spread.devices() : 1); device++) {
                variants.add(new Variant(stack, device));
            }
        }
        AtomicInteger done = new AtomicInteger();
        run.workers().forEach(variants.size(), (index, worker) -> {
            Variant variant = variants.get(index);
            run.progress((double) done.get() / variants.size());
            Result result = run.solve(decks.resolve(spread(variant.stack()).deck(variant.device()), run.catalog()));
            results.put(variant, curveOf(result));
            run.progress((double) done.incrementAndGet() / variants.size());
        });
    }

    /** The profiles of hundreds of sweeps would fill the heap. */
    private static Result curveOf(Result result) {
        return new Result(
                "",
                "",
                List.of(result.table(IvTable.NAME)),
                List.of(),
                result.scalars(),
                result.warnings(),
                result.failures(),
                List.of(),
                0);
    }

    private static List<Stack> stacks(Diode diode) {
        return diode.figures().stream()
                .flatMap(figure -> figure.stacks().stream())
                .distinct()
                .toList();
    }

    private Spread spread(Stack stack) {
        return Objects.requireNonNull(spreads.get(stack));
    }

    private Result result(Stack stack, int device) {
        return Objects.requireNonNull(results.get(new Variant(stack, device)));
    }

    void addTo(Reproduction reproduction) {
        reproduction.knownDifference(
                "the stacks of the measured diodes are assumed, so this shows plausibility and not"
                        + " agreement. The default roughness was chosen with these peak-to-valley ratios in view, so they do not"
                        + " test it. Left out are tunnelling through the X valley, scattering across wells and by impurities, and holes");
        for (Diode diode : diodes) {
            for (Stack stack : stacks(diode)) {
                Result own = result(stack, 0);
                reproduction.curve(
                        "measured-" + diode.name(), "Assumed stacks: " + diode.name(), stack.label(), Readings.iv(own));
                reproduction.remarks(diode.name() + ", " + stack.label(), own);
            }
            diode.figures().forEach(figure -> add(diode, figure, reproduction));
        }
    }

    private void add(Diode diode, Figure figure, Reproduction reproduction) {
        IntFunction<List<Result>> own = device ->
                figure.stacks().stream().map(stack -> result(stack, device)).toList();
        IntPredicate solved = device ->
                own.apply(device).stream().allMatch(result -> result.failures().isEmpty());
        IntToDoubleFunction computed =
                device -> solved.test(device) ? figure.formula().applyAsDouble(own.apply(device)) : Double.NaN;
        reproduction.measured(
                diode.source(),
                figure.claim(),
                figure.measured(),
                computed.applyAsDouble(0),
                spreading
                        ? Optional.of(Extent.of(spread(figure.stacks().get(0)), computed, solved))
                        : Optional.empty());
    }
}
