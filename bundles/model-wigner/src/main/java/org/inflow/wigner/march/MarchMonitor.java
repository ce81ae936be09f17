package org.inflow.wigner.march;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.inflow.api.SolveException;
import org.inflow.api.model.Run;

/** Counts the steps and the memory of a solve's two marches, and stops them when the user cancels. */
final class MarchMonitor {
    private static final int REPORTS = 100;

    private final Run run;
    private final DoubleConsumer progress;
    private final int steps;
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicLong bytes = new AtomicLong();

    MarchMonitor(Run run, DoubleConsumer progress, int steps) {
        this.run = run;
        this.progress = progress;
        this.steps = steps;
    }

    void check() {
        run.checkCancelled();
    }

    void step() {
        check();
        int count = done.incrementAndGet();
        if (count % (steps / REPORTS + 1) == 0) {
            progress.accept((double) count / steps);
        }
    }

    /** The estimate made beforehand cannot know how often a strong potential forces a restart. */
    void spend(long more) {
        if (bytes.addAndGet(more) > MemoryEstimate.available()) {
            throw new SolveException(
                    "the Wigner solve outgrew the Java heap; use fewer cells or modes, or a larger heap");
        }
    }
}
