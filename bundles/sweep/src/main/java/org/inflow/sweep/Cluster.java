package org.inflow.sweep;

import java.io.IOException;
import java.nio.file.Path;
import org.inflow.shell.Call;

/** A service that solves a sweep's devices on other machines, which share its folder. */
public interface Cluster {
    /** What follows {@code --on}. */
    String name();

    /** Its own options, as part of a usage line. */
    String options();

    /** Has the pending devices solved by {@code sweep task} commands, and waits for them unless told not to. */
    void solve(Sweep sweep, Call call) throws IOException, InterruptedException;

    /** Whether tasks are queued or running for the sweep in this folder. */
    boolean isBusy(Path folder) throws IOException, InterruptedException;

    /** Stops those tasks, and waits until they have gone. */
    void cancel(Path folder) throws IOException, InterruptedException;
}
