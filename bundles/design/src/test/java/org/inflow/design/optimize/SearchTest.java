package org.inflow.design.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.inflow.api.Catalog;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Decks;
import org.inflow.api.result.Table;
import org.inflow.deck.TomlDecks;
import org.inflow.design.DesignSpace;
import org.inflow.engine.OwnFiles;
import org.inflow.materials.ZincBlende;
import org.inflow.store.RunInputs;
import org.inflow.sweep.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two thicknesses x and y. The largest xy with x + 2y ≤ 8 is 8, at (4, 2). Designs with x > 5.2 fail. */
class SearchTest {
    private static final Decks DECKS = new TomlDecks();
    private static final Catalog CATALOG = () -> List.of(new ZincBlende());
    private static final Deck DECK =
            DECKS.parse("defaults.material = 'GaAs'\nlayer = [{thickness = 2}, {thickness = 5}]", "d");
    private static final Goal GOAL = new Goal("product", -1, List.of(Goal.Requirement.parse("sum <= 8", DECKS)));

    @TempDir
    Path out;

    private DesignSpace space =
            DesignSpace.of(DECK, List.of("layer.1.thickness=1:6", "layer.2.thickness=10:60 Å"), DECKS, CATALOG);
    private int solves;
    private int killedAt = -1;

    private Row solve(Deck deck) {
        if (solves++ == killedAt) {
            throw new CancellationException();
        }
        double x = DECKS.number(deck, "layer.1.thickness", CATALOG).orElseThrow();
        double y = DECKS.number(deck, "layer.2.thickness", CATALOG).orElseThrow();
        return x > 5.2
                ? new Row(Row.Verdict.FAILED, "too thick", Map.of())
                : new Row(
                        Row.Verdict.OK, "", Map.of("product", x * y, "sum", x + 2 * y, "bowl", 1 + (x - 3) * (x - 3)));
    }

    private Optimization run(Goal goal, int seed, int budget, boolean resume) throws IOException {
        TrialFolder folder = new TrialFolder(out, space.size());
        folder.lockFile();
        folder.begin(
                new RunInputs(Optional.empty(), List.of(), "", new TreeMap<>()),
                List.of("--seed " + seed),
                DECKS,
                resume,
                !resume,
                place -> new OwnFiles(place, List.of(), warning -> {}));
        Optimization optimization =
                new Optimization(space, new Search(goal, space.start(note -> {}), seed), folder, (decks, done) -> {
                    for (int i = 0; i < decks.size(); i++) {
                        done.accept(i, solve(decks.get(i)));
                    }
                });
        optimization.run(budget, trial -> {});
        return optimization;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theConstrainedOptimumIsFoundWithinTheBudgetDespiteFailures(int seed) throws IOException {
        List<Trial> trials = run(GOAL, seed, 30, false).trials();
        Trial best = GOAL.best(trials).orElseThrow();
        assertThat(solves).isEqualTo(30);
        assertThat(trials).anyMatch(trial -> trial.row().verdict() == Row.Verdict.FAILED);
        assertThat(best.figure("sum")).isLessThanOrEqualTo(8);
        assertThat(best.figure("product")).isBetween(7.98, 8.0);
    }

    @Test
    void oneKeyIsEnough() throws IOException {
        space = DesignSpace.of(DECK, List.of("layer.1.thickness=1:5"), DECKS, CATALOG);
        Goal goal = new Goal("bowl", 1, List.of());
        assertThat(goal.best(run(goal, 1, 15, false).trials()).orElseThrow().figure("bowl"))
                .isCloseTo(1, within(1e-4));
    }

    @Test
    void aResumedSearchRepeatsNoTrialAndEndsTheSame() throws IOException {
        List<Trial> whole = run(GOAL, 1, 12, false).trials();
        solves = 0;
        killedAt = 9;
        assertThatThrownBy(() -> run(GOAL, 1, 12, false)).isInstanceOf(CancellationException.class);
        assertThat(run(GOAL, 1, 12, true).trials()).isEqualTo(whole);
        assertThat(solves).isEqualTo(12 + 1);
        assertThatThrownBy(() -> run(GOAL, 2, 12, true)).hasMessageContaining("--seed 1 -> --seed 2");
    }

    @Test
    void aSearchOfFormatOneIsRead() throws IOException {
        Files.writeString(Files.createDirectory(out.resolve("search")).resolve("trial-1.properties"), """
                format=1
                message=
                scalar.fraction.1=0.25
                scalar.fraction.2=1.0
                scalar.product=13.5
                status=ok
                """);
        Trial trial = new TrialFolder(out, 2).read(1).orElseThrow();
        assertThat(trial.design().toArray()).containsExactly(0.25, 1);
        assertThat(trial.row().scalars()).isEqualTo(Map.of("product", 13.5));
    }

    @Test
    void aMisspeltFigureEndsTheSearchAfterItsOpening() {
        assertThatThrownBy(() -> run(new Goal("produkt", 1, List.of()), 1, 30, false))
                .hasMessageContaining("Did you mean 'product'");
        assertThat(solves).isEqualTo(7);
    }

    @Test
    void aMonolayerIsTakenFromAndAddedToEachLayer() throws IOException {
        Optimization optimization = run(GOAL, 1, 1, false);
        Table table = MonolayerTable.of(space, optimization.trials().get(0), List.of("product"), optimization::solveAll)
                .orElseThrow();
        double monolayer = 0.565325 / 2;
        assertThat(table.column("thicker_percent").numbers().toArray())
                .containsExactly(new double[] {100 * monolayer / 2, 100 * monolayer / 5}, within(1e-6));
        assertThat(table.column("thinner").get(0)).isCloseTo((2 - monolayer) * 5, within(1e-8));
    }
}
