package org.inflow.design.optimize;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.Spelling;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Series;
import org.inflow.design.DesignSpace;
import org.inflow.sweep.Row;

/** Runs a search's trials, taking from its folder those that are there. */
final class Optimization {
    /** Solves decks side by side, and hands over each one's index and outcome as it ends. */
    interface Solver {
        void solve(List<Deck> decks, BiConsumer<Integer, Row> done);
    }

    private final DesignSpace space;
    private final Search search;
    private final TrialFolder folder;
    private final Solver solver;
    private final NavigableMap<Integer, Trial> trials = new ConcurrentSkipListMap<>();

    Optimization(DesignSpace space, Search search, TrialFolder folder, Solver solver) {
        this.space = space;
        this.search = search;
        this.folder = folder;
        this.solver = solver;
    }

    List<Trial> trials() {
        return List.copyOf(trials.values());
    }

    /** @param progress told of each trial that is solved, once it is on disk */
    void run(int budget, Consumer<Trial> progress) throws IOException {
        for (int number = 1; number <= budget; number++) {
            folder.read(number).ifPresent(trial -> trials.put(trial.number(), trial));
        }
        List<double[]> opening = search.opening();
        List<Integer> missing = IntStream.rangeClosed(1, Math.min(budget, opening.size()))
                .filter(number -> !trials.containsKey(number))
                .boxed()
                .toList();
        solve(missing, missing.stream().map(number -> opening.get(number - 1)).toList(), progress);
        requireFigures();
        for (int number = opening.size() + 1; number <= budget; number++) {
            if (!trials.containsKey(number)) {
                solve(
                        List.of(number),
                        List.of(search.next(
                                List.copyOf(trials.headMap(number, false).values()))),
                        progress);
            }
        }
    }

    private void solve(List<Integer> numbers, List<double[]> designs, Consumer<Trial> progress) {
        solver.solve(designs.stream().map(space::deck).toList(), (index, row) -> {
            Trial trial = new Trial(numbers.get(index), Series.of(designs.get(index)), row);
            try {
                folder.write(trial);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            trials.put(trial.number(), trial);
            progress.accept(trial);
        });
    }

    /** Which figures a run has depends on its curve, so only trials can show that one is misspelt or out of reach. */
    private void requireFigures() {
        List<String> known = TrialTables.figures(trials());
        for (String figure : search.goal().figures()) {
            if (!known.isEmpty() && !known.contains(figure)) {
                throw new InputException(
                        "none of the first " + trials.size() + " trials has the figure '" + figure + "'. "
                                + Spelling.advice(figure, known)
                                + " A peak or valley must lie within study.bias. With another figure, --resume keeps these trials.");
            }
        }
    }

    /** For decks that are no trials. */
    List<Row> solveAll(List<Deck> decks) {
        NavigableMap<Integer, Row> rows = new ConcurrentSkipListMap<>();
        solver.solve(decks, rows::put);
        return List.copyOf(rows.values());
    }
}
