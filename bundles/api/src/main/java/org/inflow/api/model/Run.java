package org.inflow.api.model;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.inflow.api.Catalog;
import org.inflow.api.Service;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Result;
import org.osgi.annotation.versioning.ProviderType;

/** What a model may use while it works. The services stay the same throughout. */
@ProviderType
public interface Run {
    /** The installed services. Pass any that affects the numbers to {@link #use}. */
    Catalog catalog();

    /** Records that the result depends on a service, and returns it. */
    <T extends Service> T use(T service);

    /** The threads on which to spread independent tasks. */
    Workers workers();

    /** Throws {@link java.util.concurrent.CancellationException} once the user has cancelled. Cheap: call it often. */
    void checkCancelled();

    /** Reports how much of the current point, or of a study, is done, from 0 to 1. */
    void progress(double fraction);

    /** Uses the service that a key names, or else {@code fallback}. */
    default <T extends Service> T choose(Class<T> type, Plan plan, Parameter<String> key, String fallback) {
        T service = catalog().require(type, plan.find(key).orElse(fallback), key.key(), plan.origin(key));
        return type.cast(use(service).configured(plan));
    }

    /** Uses the service that a key with a default names. */
    default <T extends Service> T choose(Class<T> type, Plan plan, Parameter<String> key) {
        return choose(type, plan, key, plan.get(key));
    }

    /**
     * Solves another plan within this run, as studies and conformance suites do. The result has no deck or provenance of
     * its own. It throws whatever the model throws.
     */
    default Result solve(Plan plan) {
        long start = System.nanoTime();
        Calculation calculation = choose(Model.class, plan, Keys.MODEL).prepare(plan, this);
        List<Point> points = new ArrayList<>();
        for (int index = 0; index < calculation.points(); index++) {
            checkCancelled();
            points.add(calculation.solve(
                    index, index == 0 ? Series.of() : points.get(index - 1).state()));
            if (calculation.endsAfter(points.get(index))) {
                break;
            }
        }
        Summary summary = calculation.summarise(points);
        return summary.result(plan.get(Keys.TITLE), "", points, List.of(), (System.nanoTime() - start) / 1e9);
    }

    /** A run on the calling thread without a framework, for tests. */
    static Run of(Service... services) {
        List<Service> all = List.of(services);
        return new Run() {
            @Override
            public Catalog catalog() {
                return () -> all;
            }

            @Override
            public <T extends Service> T use(T service) {
                return service;
            }

            @Override
            public Workers workers() {
                return Workers.serial();
            }

            @Override
            public void checkCancelled() {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
            }

            @Override
            public void progress(double fraction) {}
        };
    }
}
