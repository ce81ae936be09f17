package org.inflow.shell;

import org.inflow.engine.Monitor;

/** The running statement, for Gogo commands that are not a {@link Command}. A session holds it in {@link #VARIABLE}. */
public interface RunningStatement extends Monitor {
    String VARIABLE = "inflow.line";

    /** Fails the statement, from any stage of a pipeline. */
    void fail(Throwable cause);

    /** Fails the statement if the current stage could not write to the file after {@code >}. */
    void checkRedirection();
}
