package org.inflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.inflow.api.SolveException;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    @Property(tries = 60, seed = "1")
    void everyTaskRunsOnceAndNoWorkerIsShared(
            @ForAll @IntRange(min = 1, max = 5) int threads, @ForAll @IntRange(max = 40) int tasks) {
        AtomicIntegerArray runs = new AtomicIntegerArray(tasks);
        AtomicIntegerArray inUse = new AtomicIntegerArray(threads);
        try (WorkerPool pool = new WorkerPool(threads, Monitor.NONE)) {
            for (int batch = 0; batch < 20; batch++) {
                pool.forEach(tasks, (index, worker) -> {
                    assertThat(inUse.incrementAndGet(worker)).isOne();
                    runs.incrementAndGet(index);
                    LockSupport.parkNanos(1000);
                    inUse.decrementAndGet(worker);
                });
            }
        }
        assertThat(IntStream.range(0, tasks).map(runs::get)).allMatch(count -> count == 20);
    }

    @Test
    void sleepingHelpersWake() {
        try (WorkerPool pool = new WorkerPool(3, Monitor.NONE)) {
            for (int batch = 0; batch < 50; batch++) {
                java.util.concurrent.Phaser meeting = new java.util.concurrent.Phaser(3);
                Set<Integer> workers = ConcurrentHashMap.newKeySet();
                pool.forEach(3, (index, worker) -> {
                    workers.add(worker);
                    meeting.arriveAndAwaitAdvance();
                });
                assertThat(workers).hasSize(3);
                LockSupport.parkNanos(batch * 10_000L);
            }
        }
    }

    @Test
    void theFirstFailureByIndexIsRethrown() {
        try (WorkerPool pool = new WorkerPool(4, Monitor.NONE)) {
            assertThatThrownBy(() -> pool.forEach(100, (index, worker) -> {
                        if (index >= 7) {
                            throw new SolveException("task " + index);
                        }
                    }))
                    .hasMessage("task 7");
        }
    }

    @Test
    void aNestedCallStaysOnItsThread() {
        try (WorkerPool pool = new WorkerPool(2, Monitor.NONE)) {
            pool.forEach(4, (outer, ignored) -> {
                Thread thread = Thread.currentThread();
                pool.forEach(
                        3,
                        (inner, worker) -> assertThat(List.of(Thread.currentThread(), worker))
                                .containsExactly(thread, 0));
            });
        }
    }

    @Test
    void cancellingStopsABatch() {
        AtomicInteger ran = new AtomicInteger();
        try (WorkerPool pool = new WorkerPool(2, () -> ran.get() >= 5)) {
            assertThatThrownBy(() -> pool.forEach(1000, (index, worker) -> ran.incrementAndGet()))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(ran).hasValueBetween(5, 6);
    }
}
