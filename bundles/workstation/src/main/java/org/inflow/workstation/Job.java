package org.inflow.workstation;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.inflow.engine.Execution;
import org.inflow.engine.Failures;
import org.inflow.engine.Monitor;
import org.inflow.engine.Outcome;
import org.inflow.engine.OutputFolder;
import org.inflow.engine.Toolset;
import org.inflow.engine.plugins.Registry;
import org.inflow.store.Recording;
import org.inflow.store.RunStore;
import org.inflow.store.State;
import org.inflow.store.StoredRun;
import org.jspecify.annotations.Nullable;

/** A run in the queue. It holds the services that it was checked against until it ends. */
final class Job implements Monitor {
    /** Creates or reopens the job's stored run. */
    interface Opening {
        RunStore.Resumed open(Toolset tools, Execution execution) throws IOException;
    }

    private final JobRequest request;
    private final Toolset tools;
    private final Execution execution;
    private final RunStore.Resumed work;
    private final CountDownLatch ended = new CountDownLatch(1);
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile boolean cancelled;
    private volatile boolean leaving;
    private volatile double done;

    Job(Registry registry, int threads, JobRequest request, Opening opening) throws IOException {
        this.request = request;
        tools = registry.toolset();
        execution = new Execution(tools, threads, this);
        Recording recording = null;
        try {
            OutputFolder.formats(tools, request.formats());
            work = opening.open(tools, execution);
            recording = work.recording();
            request.pending(true).write(recording.run());
        } catch (IOException | RuntimeException | Error e) {
            release(recording);
            throw e;
        }
    }

    StoredRun run() {
        return work.recording().run();
    }

    /** Solves and exports, unless the job was cancelled first. Returns a line for the log. */
    String carryOut() {
        Recording recording = work.recording();
        try {
            try {
                String end = finish(recording);
                return "job " + run().id() + " " + end
                        + warnings().stream().map(each -> "; " + each).collect(Collectors.joining());
            } catch (IOException | RuntimeException | Error e) {
                // Still pending: if the disk was full, the next start takes it up.
                recording.mark(State.FAILED, Failures.describe(e));
                return "job " + run().id() + " failed: " + Failures.describe(e);
            } finally {
                release(recording);
            }
        } catch (IOException e) {
            return "job " + run().id() + " cannot be recorded: " + Failures.describe(e);
        } finally {
            ended.countDown();
        }
    }

    private String finish(Recording recording) throws IOException {
        Outcome outcome = cancelled() ? null : recording.solve(execution, work.prepared());
        boolean stopped = outcome == null || outcome.cancelled();
        if (stopped && !cancelled) {
            recording.mark(State.INTERRUPTED, "");
            return "interrupted";
        }
        if (outcome == null) {
            recording.mark(State.CANCELLED, "");
        } else if (request.out().isPresent() && !outcome.result().tables().isEmpty()) {
            new OutputFolder(request.out().get(), request.inputs())
                    .write(outcome.result(), OutputFolder.formats(tools, request.formats()), tools, warnings::add);
        }
        boolean diskFull = outcome != null && outcome.stop().orElse(null) instanceof IOException;
        request.pending(diskFull).write(run());
        if (outcome == null || stopped) {
            return "cancelled";
        }
        List<String> failures = outcome.result().failures();
        return failures.isEmpty() ? "done" : "failed: " + String.join("; ", failures);
    }

    private void release(@Nullable Recording recording) throws IOException {
        try (recording) {
            execution.close();
            tools.close();
        }
    }

    /** About the files in its output folder. */
    List<String> warnings() {
        return warnings;
    }

    boolean isLive() {
        return ended.getCount() > 0;
    }

    void cancel() {
        cancelled = true;
    }

    /** Stops the job because the process must end. It stays pending. */
    void leave() {
        leaving = true;
    }

    @Override
    public boolean cancelled() {
        return cancelled || leaving;
    }

    @Override
    public void progress(double done, int total) {
        this.done = done;
    }

    /** Waits a moment for the end, showing the progress meanwhile. */
    boolean await(Monitor watcher) throws InterruptedException {
        watcher.progress(done, work.prepared().calculation().points());
        return ended.await(100, TimeUnit.MILLISECONDS);
    }
}
