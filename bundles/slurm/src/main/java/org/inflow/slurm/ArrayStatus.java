package org.inflow.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks after a job array, and tells the user once of each reason why it waits or why a task ended early. */
final class ArrayStatus {
    /** Outlasts a restart of the controller, or a change to its backup. */
    private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(30);

    private final Controller controller;
    private final JobArray array;
    private final Path logs;
    private final Consumer<String> user;
    private final Set<String> said = new HashSet<>();
    private @Nullable Instant silentSince;

    ArrayStatus(Controller controller, JobArray array, Path logs, Consumer<String> user) {
        this.controller = controller;
        this.array = array;
        this.logs = logs;
        this.user = user;
    }

    /** Whether any task has yet to end, or may have while the controller is silent. */
    boolean isAlive(Instant now) throws IOException, InterruptedException {
        List<Task> tasks;
        try {
            tasks = controller.tasks(array);
            silentSince = null;
        } catch (IOException e) {
            outlast(e, now);
            return true;
        }
        for (Task task : tasks) {
            EarlyEnd.of(task).ifPresent(end -> sayOnce(end.advice()));
            if (task.state().equals("PENDING") && !task.reason().equals("None")) {
                sayOnce("Tasks are pending; Slurm's reason is " + task.reason() + ".");
            }
        }
        boolean alive = tasks.stream().anyMatch(Task::isAlive);
        if (!alive) {
            EarlyEnd.inLogs(logs, array).forEach(end -> sayOnce(end.advice()));
        }
        return alive;
    }

    private void outlast(IOException failure, Instant now) throws IOException {
        String minutes = LONGEST_OUTAGE.toMinutes() + " minutes";
        if (silentSince == null) {
            silentSince = now;
            user.accept("Slurm does not answer (" + failure.getMessage() + "). Waiting for up to " + minutes + ".");
        } else if (now.isAfter(silentSince.plus(LONGEST_OUTAGE))) {
            throw new IOException(
                    "Slurm has not answered for " + minutes + " (" + failure.getMessage()
                            + "). The tasks may still be running; the same command with --resume follows them again.",
                    failure);
        }
    }

    private void sayOnce(String note) {
        if (said.add(note)) {
            user.accept(note);
        }
    }
}
