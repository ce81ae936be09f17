package org.inflow.slurm;

import java.util.Set;

/**
 * A line of {@code squeue}: one task of an array, or all those that have not started.
 *
 * @param job the array's number
 * @param reason why it is in that state, as Slurm spells it
 */
record Task(String job, String state, String reason) {
    private static final Set<String> ENDED = Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "COMPLETED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            "PREEMPTED",
            "TIMEOUT");

    boolean isAlive() {
        return !ENDED.contains(state);
    }
}
