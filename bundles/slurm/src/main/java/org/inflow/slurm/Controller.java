package org.inflow.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inflow.api.InputException;

/** Requests to Slurm's controller. */
final class Controller {
    private static final Pattern SUBMITTED = Pattern.compile("^(\\d+)(?:;(\\S+))?$", Pattern.MULTILINE);
    private static final Pattern TASK = Pattern.compile("^(\\d+) ([A-Z_]+) (.*)$", Pattern.MULTILINE);
    private static final Pattern ARRAY_LIMIT =
            Pattern.compile("(?i)(?:^MaxArraySize\\s*=\\s*|\\bmax_array_tasks=)(\\d{1,9})", Pattern.MULTILINE);

    /** Failures after which the controller may have the job all the same. */
    private static final Pattern NO_ANSWER =
            Pattern.compile("(?i)timed out|zero bytes|unable to contact|connection (reset|failure)");

    private final SlurmTools tools;

    Controller(SlurmTools tools) {
        this.tools = tools;
    }

    /**
     * The most tasks in an array that any of these clusters takes. The highest index allowed is MaxArraySize - 1, and
     * max_array_tasks can limit the count further.
     */
    int largestArray(String clusters) throws IOException, InterruptedException {
        StringBuilder configurations = new StringBuilder();
        // scontrol takes one cluster at a time, and cannot list them for "all".
        for (String cluster : clusters.split(",", -1)) {
            configurations
                    .append(succeed(on(cluster.equals("all") ? "" : cluster, "scontrol", "show", "config")))
                    .append('\n');
        }
        return ARRAY_LIMIT
                .matcher(configurations)
                .results()
                .map(limit -> Integer.valueOf(limit.group(1)))
                .min(Comparator.naturalOrder())
                .filter(limit -> limit > 0)
                .orElseThrow(() -> new IOException("this cluster does not allow job arrays (MaxArraySize)"));
    }

    /** Submits a script. The array is in {@code record} before Slurm hears of it, so no failure can orphan it. */
    JobArray submit(JobArray planned, List<String> options, Path script, Path record)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        command.addAll(List.of("--job-name=" + planned.name(), script.toString()));
        planned.write(record);
        try {
            JobArray array = accepted(planned, tools.run(command));
            array.write(record);
            return array;
        } catch (InputException refusal) {
            Files.delete(record);
            throw refusal;
        }
    }

    private JobArray accepted(JobArray planned, SlurmTools.Reply reply) throws IOException, InterruptedException {
        Matcher id = SUBMITTED.matcher(reply.text());
        if (reply.status() == 0 && id.find()) {
            return new JobArray(
                    planned.name(), id.group(1), Objects.requireNonNullElse(id.group(2), planned.clusters()));
        } else if (reply.status() != 0 && !NO_ANSWER.matcher(reply.text()).find()) {
            throw new InputException("Slurm refused the job: " + reply.text());
        }
        String cause = reply.text();
        try {
            List<Task> tasks = tasks(planned);
            if (!tasks.isEmpty()) {
                return new JobArray(planned.name(), tasks.get(0).job(), planned.clusters());
            } else if (reply.status() == 0) {
                throw new InputException("sbatch submitted no job: " + reply.text());
            }
        } catch (IOException e) {
            cause = e.getMessage();
        }
        throw new IOException("Slurm may or may not have the job " + planned.name() + " (" + cause
                + "). The same command with --resume looks for it, and submits only if it is not there.");
    }

    /** The tasks that the controller remembers. By default squeue would leave out ended ones and hidden partitions. */
    List<Task> tasks(JobArray array) throws IOException, InterruptedException {
        String which = array.name().isEmpty() ? "--jobs=" + array.id() : "--name=" + array.name();
        SlurmTools.Reply reply = tools.run(
                on(array.clusters(), "squeue", "--noheader", "--all", "--states=all", "--format=%F %T %r", which));
        // The controller forgets a job some minutes after its end.
        if (reply.status() != 0 && !reply.text().contains("Invalid job id")) {
            throw new IOException("squeue failed: " + reply.text());
        }
        return TASK.matcher(reply.text())
                .results()
                .map(line -> new Task(line.group(1), line.group(2), line.group(3)))
                .toList();
    }

    void cancel(JobArray array) throws IOException, InterruptedException {
        succeed(on(
                array.clusters(),
                "scancel",
                "--quiet",
                array.name().isEmpty() ? array.id() : "--name=" + array.name()));
    }

    private static List<String> on(String clusters, String... words) {
        List<String> command = new ArrayList<>(List.of(words));
        if (!clusters.isEmpty()) {
            command.add(1, "--clusters=" + clusters);
        }
        return command;
    }

    private String succeed(List<String> command) throws IOException, InterruptedException {
        SlurmTools.Reply reply = tools.run(command);
        if (reply.status() != 0) {
            throw new IOException(command.get(0) + " failed: " + reply.text());
        }
        return reply.text();
    }
}
