package org.inflow.itests.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.inflow.api.model.Point;
import org.inflow.api.model.Workers;
import org.inflow.api.plan.Plan;
import org.inflow.engine.Monitor;
import org.inflow.engine.WorkerPool;
import org.inflow.negf.Negf;

/**
 * Robustness of the model negf on seeded {@link GrownStack}s, with default settings. Each is swept in steps of 0.1 V until
 * it is past its first valley, whatever fails on the way. One that shows no valley is swept again, to 4 V.
 */
final class GrownDiodes {
    private static final int STACKS = 200;
    private static final int FIRST_VOLTS = 2;
    private static final int MOST_VOLTS = 4;

    private record Outcome(int points, List<String> failures, boolean valley, int imprecise, double seconds) {}

    private GrownDiodes() {}

    static void coherent(Harness harness) {
        run(harness, "without scattering", "negf.scattering=[]");
    }

    static void scattering(Harness harness) {
        run(harness, "with the default scattering");
    }

    private static void run(Harness harness, String what, String... settings) {
        // One at a time to each thread, since some take a hundred times as long as others.
        Outcome[] all = new Outcome[STACKS];
        try (WorkerPool pool = new WorkerPool(Runtime.getRuntime().availableProcessors(), Monitor.NONE)) {
            pool.forEach(STACKS, (seed, worker) -> {
                all[seed] = sweep(harness, seed, FIRST_VOLTS, settings);
                System.err.println("stack " + seed + ": " + all[seed]);
            });
        }
        List<Outcome> outcomes = List.of(all);
        double[] seconds =
                outcomes.stream().mapToDouble(Outcome::seconds).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%d grown stacks %s, %d points: %d converge at every bias, of which %d show a valley.%n"
                        + "Converged points above the tolerance: %d. Seconds for a stack on one thread: median %.1f, most %.0f.%n",
                STACKS,
                what,
                outcomes.stream().mapToInt(Outcome::points).sum(),
                outcomes.stream()
                        .filter(outcome -> outcome.failures().isEmpty())
                        .count(),
                outcomes.stream()
                        .filter(outcome ->
                                outcome.valley() && outcome.failures().isEmpty())
                        .count(),
                outcomes.stream().mapToInt(Outcome::imprecise).sum(),
                seconds[STACKS / 2],
                seconds[STACKS - 1]);
    }

    private static Outcome sweep(Harness harness, int seed, int volts, String... settings) {
        long start = System.nanoTime();
        Plan plan = harness.plan(GrownStack.deck(seed) + "bias = '0:" + volts + ":0.1'\n", settings);
        List<Point> points = Harness.toValley(new Negf().prepare(plan, harness.run(Workers.serial())));
        List<String> failures = points.stream()
                .flatMap(point -> Stream.concat(point.failure().stream(), point.warnings().stream()))
                .toList();
        boolean valley = Harness.passesValley(points);
        if (!valley && failures.isEmpty() && volts < MOST_VOLTS) {
            return sweep(harness, seed, 2 * volts, settings);
        }
        int imprecise = (int) points.stream()
                .filter(point -> point.failure().isEmpty()
                        && !(point.tables().get(0).column("error_estimate").get(0) <= 1e-3))
                .count();
        return new Outcome(points.size(), failures, valley, imprecise, (System.nanoTime() - start) / 1e9);
    }
}
