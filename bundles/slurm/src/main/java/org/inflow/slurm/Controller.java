package org.inflow.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inflow.api.InputException;

/** Slurm's command-line tools. Arguments go to them as they are, through no shell. */
final class Controller {
    /** A submitted job array. The cluster is empty unless sbatch named one. */
    record Array(String id, String cluster) {
        private List<String> with(String... words) {
            return Stream.concat(
                            Stream.of(words), cluster.isEmpty() ? Stream.empty() : Stream.of("--clusters=" + cluster))
                    .toList();
        }
    }

    private record Reply(int status, String text) {}

    private static final long SECONDS_TO_ANSWER = 120;
    private static final Pattern SUBMITTED = Pattern.compile("^(\\d+)(?:;(\\S+))?$", Pattern.MULTILINE);

    private static final Pattern ENDED = Pattern.compile(
            " (BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)");

    private Controller() {}

    /** The most tasks in one array. */
    static int largestArray() throws IOException, InterruptedException {
        return largestArray(succeed(List.of("scontrol", "show", "config")));
    }

    /** The highest index allowed is MaxArraySize - 1, and max_array_tasks can limit the count further. */
    static int largestArray(String configuration) throws IOException {
        return Pattern.compile("(?i)(?:^MaxArraySize\\s*=\\s*|\\bmax_array_tasks=)(\\d{1,9})", Pattern.MULTILINE)
                .matcher(configuration)
                .results()
                .map(limit -> Integer.valueOf(limit.group(1)))
                .min(Comparator.naturalOrder())
                .filter(limit -> limit > 0)
                .orElseThrow(() -> new IOException("this cluster does not allow job arrays (MaxArraySize)"));
    }

    static Array submit(List<String> options, Path script) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        command.add(script.toString());
        Reply reply = run(command);
        Matcher id = SUBMITTED.matcher(reply.text());
        if (reply.status() != 0 || !id.find()) {
            throw new InputException("Slurm refused the job: " + reply.text().strip());
        }
        return new Array(id.group(1), Objects.requireNonNullElse(id.group(2), ""));
    }

    /** Whether any task has yet to end. By default squeue would leave out suspended ones and hidden partitions. */
    static boolean isAlive(Array array) throws IOException, InterruptedException {
        Reply reply = run(
                array.with("squeue", "--noheader", "--all", "--states=all", "--format=%F %T", "--jobs=" + array.id()));
        // The controller forgets a job some minutes after its end.
        if (reply.status() != 0 && !reply.text().contains("Invalid job id")) {
            throw new IOException("squeue failed: " + reply.text().strip());
        }
        return reply.text()
                .lines()
                .anyMatch(line -> line.startsWith(array.id() + " ")
                        && !ENDED.matcher(line).find());
    }

    static void cancel(Array array) throws IOException, InterruptedException {
        succeed(array.with("scancel", "--quiet", array.id()));
    }

    private static String succeed(List<String> command) throws IOException, InterruptedException {
        Reply reply = run(command);
        if (reply.status() != 0) {
            throw new IOException(command.get(0) + " failed: " + reply.text().strip());
        }
        return reply.text();
    }

    private static Reply run(List<String> command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("inflow-slurm", ".txt");
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
            // A user's defaults for these tools could hide the job, or make them wait.
            builder.environment().keySet().removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|SBATCH_WAIT"));
            Process process = start(builder);
            process.getOutputStream().close();
            if (!process.waitFor(SECONDS_TO_ANSWER, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                throw new IOException(command.get(0) + " did not answer in " + SECONDS_TO_ANSWER + " s");
            }
            return new Reply(process.exitValue(), new String(Files.readAllBytes(output), StandardCharsets.UTF_8));
        } finally {
            Files.deleteIfExists(output);
        }
    }

    private static Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException e) {
            throw new InputException(
                    "--on slurm: cannot run " + builder.command().get(0) + "; is this the cluster's login node?");
        }
    }
}
