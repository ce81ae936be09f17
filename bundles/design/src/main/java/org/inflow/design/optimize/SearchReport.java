package org.inflow.design.optimize;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Keys;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.design.DeckFile;
import org.inflow.design.DesignSpace;
import org.inflow.engine.Execution;
import org.inflow.engine.Outcome;
import org.inflow.shell.Call;
import org.inflow.shell.Results;
import org.inflow.shell.TextTable;
import org.inflow.variation.Range;

/** What the user sees of a search: its progress, and its files. */
record SearchReport(
        Call call,
        DesignSpace space,
        Goal goal,
        Optimization optimization,
        Execution execution,
        Results.Destination destination,
        long began) {
    static final List<String> TABLES = List.of("best", "trials", "monolayer");
    static final String DECK = "best.toml";

    /** A value this close to a bound, as a share of its range, was held there. */
    private static final double ON_BOUND = 1e-3;

    private static final int MOST_ROWS = 60;

    void run(int budget) throws IOException {
        Optional<Throwable> stop = Optional.empty();
        List<Table> monolayers = new ArrayList<>();
        try {
            optimization.run(budget, trial -> progress(trial, budget));
            best().flatMap(best -> MonolayerTable.of(space, best, goal.figures(), optimization::solveAll))
                    .ifPresent(monolayers::add);
        } catch (CancellationException e) {
            stop = Optional.of(e);
        }
        if (optimization.trials().isEmpty()) {
            throw new CancellationException();
        }
        Result result = result(monolayers, stop.isPresent());
        Results.print(call, result);
        monolayers.forEach(table -> {
            call.out().println("\nWith one monolayer less or more:");
            TextTable.of(table, MOST_ROWS).print(call.out());
        });
        call.handOn(result);
        Results.conclude(
                call,
                new Outcome(result, stop),
                Optional.of(best().map(best -> new DeckFile(
                                        DECK,
                                        space.decks()
                                                .print(execution.withDefaults(space.found(
                                                        best.design().toArray()))))
                                .addedTo(destination))
                        .orElse(destination)));
    }

    private Optional<Trial> best() {
        return goal.best(optimization.trials()).filter(goal::allows);
    }

    /** The table of trials is written each time, so that it outlasts a kill. */
    private void progress(Trial trial, int budget) {
        synchronized (optimization) {
            TrialTables tables = new TrialTables(space, goal);
            String outcome = !goal.judges(trial)
                    ? tables.status(trial)
                    : figures(trial)
                            + (!goal.allows(trial)
                                    ? " (misses)"
                                    : best().equals(Optional.of(trial)) ? " (best so far)" : "");
            call.note("trial " + trial.number() + " of " + budget + ": "
                    + space.show(trial.design().toArray()) + ": " + outcome);
            call.monitor().progress(optimization.trials().size(), budget);
            Result partial = new Result(
                    "",
                    "",
                    List.of(tables.trials(optimization.trials())),
                    List.of(),
                    Map.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    seconds());
            try {
                destination
                        .folder()
                        .write(
                                partial,
                                destination.formats().stream()
                                        .filter(format -> format.name().equals("csv"))
                                        .toList(),
                                destination.catalog(),
                                call::warn);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private String figures(Trial trial) {
        return goal.figures().stream()
                .map(name -> name + " " + Numbers.brief(trial.figure(name)))
                .collect(Collectors.joining(", "));
    }

    private Result result(List<Table> monolayers, boolean cancelled) {
        List<Trial> trials = optimization.trials();
        TrialTables tables = new TrialTables(space, goal);
        List<Table> all = new ArrayList<>();
        Map<String, Double> scalars = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        best().ifPresent(best -> {
            all.add(tables.best(best));
            goal.figures().forEach(name -> scalars.put(name, best.figure(name)));
            scalars.put("best_trial", (double) best.number());
            warnings.addAll(onBounds(best));
            space.changedChoices(best.design().toArray()).ifPresent(warnings::add);
            if (!best.row().message().isEmpty()) {
                warnings.add("Of the best design: " + best.row().message());
            }
        });
        all.add(tables.trials(trials));
        all.addAll(monolayers);
        scalars.put("trials", (double) trials.size());
        List<Trial> lost = trials.stream().filter(trial -> !goal.judges(trial)).toList();
        if (!lost.isEmpty()) {
            warnings.add(lost.size() + " of " + trials.size()
                    + " trials failed or lack a figure, and better designs may lie among them. Trial "
                    + lost.get(0).number() + ": " + tables.message(lost.get(0)));
        }
        if (best().isEmpty()) {
            failures.add(goal.best(trials)
                    .map(near -> "no trial meets "
                            + goal.requirements().stream().map(Object::toString).collect(Collectors.joining(" and "))
                            + ". The nearest is trial " + near.number() + ", with " + figures(near)
                            + ". Widen a range or relax a requirement")
                    .orElse("no trial has every figure. Of the first: " + tables.message(trials.get(0))));
        }
        if (cancelled) {
            failures.add("stopped after " + trials.size() + " trials; add --resume to go on");
        }
        Trial shown = best().orElse(trials.get(0));
        Execution.Prepared prepared =
                execution.prepare(space.plan(shown.design().toArray()));
        return new Result(
                prepared.plan().get(Keys.TITLE),
                prepared.deck(),
                all,
                List.of(),
                scalars,
                warnings,
                failures,
                execution.provenance(),
                seconds());
    }

    private List<String> onBounds(Trial best) {
        List<String> warnings = new ArrayList<>();
        for (int key = 0; key < space.size(); key++) {
            Range range = space.ranges().get(key);
            double fraction = best.design().get(key);
            if (Math.min(fraction, 1 - fraction) < ON_BOUND) {
                warnings.add(range.name() + " sits on its bound of " + range.show(range.value(Math.rint(fraction)))
                        + "; a wider range may do better.");
            }
        }
        return warnings;
    }

    private double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }
}
