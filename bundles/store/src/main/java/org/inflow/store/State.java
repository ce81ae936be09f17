package org.inflow.store;

import java.util.Locale;

/** Where a stored run stands. */
public enum State {
    QUEUED,
    RUNNING,
    /** Queued or running when its process ended. */
    INTERRUPTED,
    CANCELLED,
    FAILED,
    DONE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isLive() {
        return this == QUEUED || this == RUNNING;
    }
}
