package org.inflow.device.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.inflow.api.SolveException;
import org.inflow.api.model.Point;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LookaheadTest {
    private static final int POINTS = 12;

    private record Threads(@Override int count) implements Workers {
        @Override
        public void forEach(int tasks, Task task) {
            List<CompletableFuture<Void>> others = IntStream.range(1, tasks)
                    .mapToObj(index ->
                            CompletableFuture.runAsync(() -> task.run(index, index), job -> new Thread(job).start()))
                    .toList();
            task.run(0, 0);
            others.forEach(CompletableFuture::join);
        }
    }

    /** Each state is twice the one before, plus 1. */
    private static class Doubling implements Lookahead.Stages<Double> {
        final List<Integer> arrived = new CopyOnWriteArrayList<>();

        @Override
        public Double arrive(int index, Series state) {
            arrived.add(index);
            return 2 * state.get(0) + 1;
        }

        @Override
        public Series state(Double arrival) {
            return Series.of(arrival);
        }

        @Override
        public Point complete(int index, Double arrival) {
            return new Point(List.of(), List.of(), Map.of(), List.of(), Optional.empty(), state(arrival));
        }

        @Override
        public boolean endsAfter(Point point) {
            return false;
        }
    }

    /** Checks each point before an index, and gives the last state. */
    private static Series solveUpTo(Lookahead<Double> lookahead, int end) {
        Series state = Series.of(0);
        for (int index = 0; index < end; index++) {
            state = lookahead.solve(index, state).state();
            assertThat(state.get(0)).isEqualTo((2 << index) - 1);
        }
        return state;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void anyNumberOfThreadsSolvesEachPointOnce(int threads) {
        Doubling stages = new Doubling();
        solveUpTo(new Lookahead<>(stages, POINTS, new Threads(threads)), POINTS);
        assertThat(stages.arrived).isEqualTo(IntStream.range(0, POINTS).boxed().toList());
    }

    @Test
    void aPointSolvedAheadIsDroppedIfAnotherStateComes() {
        Lookahead<Double> lookahead = new Lookahead<>(new Doubling(), POINTS, new Threads(2));
        solveUpTo(lookahead, 3);
        assertThat(lookahead.solve(3, Series.of(100)).state().get(0)).isEqualTo(201);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailureInEitherStageWaitsForItsTurn(boolean early) {
        Doubling failing = new Doubling() {
            @Override
            public Double arrive(int index, Series state) {
                failIf(early && index == 5);
                return super.arrive(index, state);
            }

            @Override
            public Point complete(int index, Double arrival) {
                failIf(!early && index == 5);
                return super.complete(index, arrival);
            }
        };
        Lookahead<Double> lookahead = new Lookahead<>(failing, POINTS, new Threads(2));
        Series state = solveUpTo(lookahead, 5);
        assertThatThrownBy(() -> lookahead.solve(5, state)).isInstanceOf(SolveException.class);
    }

    private static void failIf(boolean now) {
        if (now) {
            throw new SolveException("no");
        }
    }
}
