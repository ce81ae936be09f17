package org.inflow.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The shell script that every task of an array runs. */
final class BatchScript {
    private BatchScript() {}

    /** Cuts rising device numbers, counted from 0, into at most {@code limit} ranges of {@code pack} or more. */
    static List<String> ranges(int[] devices, int pack, int limit) {
        int tasks = Math.min(limit, (devices.length + pack - 1) / pack);
        return IntStream.range(0, tasks)
                .mapToObj(task -> (devices[(int) ((long) task * devices.length / tasks)] + 1) + "-"
                        + (devices[(int) ((task + 1L) * devices.length / tasks) - 1] + 1))
                .toList();
    }

    static String text(Path launcher, Path java, Path home, Path sweep, List<String> ranges) {
        StringBuilder script = new StringBuilder("#!/bin/sh\ncase $SLURM_ARRAY_TASK_ID in\n");
        for (int task = 0; task < ranges.size(); task++) {
            script.append("    " + task + ") devices=" + ranges.get(task) + " ;;\n");
        }
        return script + "esac\n"
                + "java=" + quoted(java) + "\n"
                + "if [ -x \"$java/bin/java\" ]; then export JAVA_HOME=\"$java\"; fi\n"
                + "export INFLOW_HOME=" + quoted(home) + "\n"
                // An archive suits one node's Java, and takes longer to make than it saves a task.
                + "export INFLOW_CLASS_ARCHIVE=no\n"
                + "cpus=${SLURM_CPUS_ON_NODE:-1}\n"
                + "export INFLOW_JAVA_OPTIONS=\"-XX:ActiveProcessorCount=$cpus $INFLOW_JAVA_OPTIONS\"\n"
                + "exec " + quoted(launcher) + " sweep task " + quoted(sweep) + " \"$devices\" --threads \"$cpus\"\n";
    }

    /** Between single quotes the shell gives no character a meaning, but the closing quote. */
    static String quoted(Object text) {
        return "'" + text.toString().replace("'", "'\\''") + "'";
    }
}
