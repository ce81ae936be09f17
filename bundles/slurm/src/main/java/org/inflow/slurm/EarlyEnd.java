package org.inflow.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.inflow.engine.Disk;

/** Why a task ended before its devices were solved. Each is named as Slurm names the task's state. */
enum EarlyEnd {
    OUT_OF_MEMORY(
            "oom[-_]kill|Exceeded job memory limit",
            "A task ran out of memory. Give it more with --mem, and --resume."),
    TIMEOUT("DUE TO TIME LIMIT", "A task reached its time limit. Raise --time or lower --pack, and --resume."),
    NODE_FAIL("DUE TO NODE FAILURE", "A task's node failed. --resume submits its devices again."),
    PREEMPTED("DUE TO PREEMPTION", "A task was preempted. --resume submits its devices again.");

    private final String logged;
    private final String advice;

    EarlyEnd(String logged, String advice) {
        this.logged = logged;
        this.advice = advice;
    }

    String advice() {
        return advice;
    }

    static Optional<EarlyEnd> of(Task task) {
        return Arrays.stream(values())
                .filter(end -> end.name().equals(task.state()))
                .findFirst();
    }

    /** What Slurm wrote into an array's logs, which outlast the controller's memory of it. */
    static Set<EarlyEnd> inLogs(Path folder, JobArray array) throws IOException {
        Set<EarlyEnd> found = EnumSet.noneOf(EarlyEnd.class);
        for (Path log : Disk.list(folder)) {
            if (log.getFileName().toString().startsWith(array.id() + "_")) {
                String text = Files.readString(log, StandardCharsets.ISO_8859_1);
                Arrays.stream(values())
                        .filter(end -> Pattern.compile(end.logged).matcher(text).find())
                        .forEach(found::add);
            }
        }
        return found;
    }
}
