package org.inflow.web.work;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.inflow.api.figure.Chart;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.inflow.engine.Execution;
import org.inflow.engine.Journal;
import org.inflow.engine.Monitor;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.figures.Gallery;

/** Solves a deck at zero bias, one deck at a time: a newer one cancels the one before. */
public final class Preview {
    private static final long POLL_MILLIS = 50;

    private final Registry registry;
    private final Semaphore solving = new Semaphore(1);
    private final AtomicInteger latest = new AtomicInteger();
    private final AtomicReference<Deck> asked = new AtomicReference<>();

    public Preview(Registry registry) {
        this.registry = registry;
    }

    /** The figure of that name, or else the first. */
    public Picture of(Deck deck, String figure) throws IOException, InterruptedException {
        // Two tabs may ask for the same deck, and both are answered.
        int turn = deck.equals(asked.getAndSet(deck)) ? latest.get() : latest.incrementAndGet();
        Monitor monitor = () -> latest.get() != turn;
        // A solver may be slow to stop, and the requests behind it must not use up the browser's connections.
        while (!solving.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (monitor.cancelled()) {
                return Picture.of(List.of(), figure, chart -> chart, List.of(), List.of(), List.of("cancelled"));
            }
        }
        try (Toolset tools = registry.toolset();
                Execution execution = new Execution(tools, Runtime.getRuntime().availableProcessors(), monitor)) {
            Plan plan = tools.decks()
                    .resolve(deck, tools)
                    .with(Keys.BIAS, Series.of(0))
                    .without(Keys.FREQUENCIES);
            Result result =
                    execution.solve(execution.prepare(plan), Journal.NONE).result();
            List<String> warnings = new ArrayList<>(result.warnings());
            Gallery gallery = new Gallery(result, tools, warnings::add);
            List<Chart> charts = new ArrayList<>(gallery.points() > 0 ? gallery.at(0) : List.of());
            charts.addAll(gallery.overview());
            return Picture.of(charts, figure, chart -> chart, Fact.levels(result), warnings, result.failures());
        } finally {
            solving.release();
        }
    }

    public void cancel() {
        latest.incrementAndGet();
    }
}
