package org.inflow.api.model;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;

/**
 * Checks that conformance suites share.
 *
 * @since 1.1
 */
public final class Findings {
    private static final int THREADS = 4;
    private static final int ROUNDS = 3;

    private Findings() {}

    /**
     * Runs tasks 0 to 3 one by one and then all at once, and passes if their results are the same.
     *
     * @param task gives, for each number, a value with a meaningful {@code equals}, such as a series
     */
    public static <T> Conformance.Finding threadSafety(IntFunction<T> task) {
        List<T> alone = IntStream.range(0, THREADS).mapToObj(task).toList();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            List<CompletableFuture<Boolean>> together = IntStream.range(0, THREADS * ROUNDS)
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                                    () -> task.apply(i % THREADS).equals(alone.get(i % THREADS)), pool)
                            .exceptionally(failure -> false))
                    .toList();
            long differing = together.stream().filter(same -> !same.join()).count();
            return new Conformance.Finding(
                    "thread safety",
                    differing == 0,
                    differing + " of " + together.size() + " concurrent runs differ from the same run alone");
        } finally {
            pool.shutdownNow();
        }
    }

    /** A finding that passes if an error is at most a limit, and so fails for NaN. */
    public static Conformance.Finding within(String check, double error, double limit) {
        return new Conformance.Finding(
                check, error <= limit, "error " + Numbers.rounded(error, 2) + ", limit " + Numbers.rounded(limit, 2));
    }
}
