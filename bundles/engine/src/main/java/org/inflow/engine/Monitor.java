package org.inflow.engine;

import java.util.concurrent.CancellationException;

/** Whoever watches a run. Called from any of its threads. */
public interface Monitor {
    /** Never cancels and shows nothing. */
    Monitor NONE = () -> false;

    boolean cancelled();

    /** Whether the cancellation only means that this process must end. Work done elsewhere should then go on. */
    default boolean leaving() {
        return false;
    }

    /** Reports work done out of a total, counted in points or devices. */
    default void progress(double done, int total) {}

    /** Throws {@link CancellationException} once the user has cancelled. */
    default void check() {
        if (cancelled()) {
            throw new CancellationException();
        }
    }
}
