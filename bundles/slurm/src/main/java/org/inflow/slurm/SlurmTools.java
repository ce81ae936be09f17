package org.inflow.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.inflow.api.InputException;

/** Runs Slurm's command-line tools. */
interface SlurmTools {
    /** A tool's exit status, and what it wrote on either stream. */
    record Reply(int status, String text) {}

    /** Longer than Slurm's own time-outs, which are 10 to 60 s. */
    long SECONDS_TO_ANSWER = 120;

    Reply run(List<String> command) throws IOException, InterruptedException;

    /** Runs the tool on the PATH. Its arguments go to it as they are, through no shell. */
    static Reply execute(List<String> command) throws IOException, InterruptedException {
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
                return new Reply(1, command.get(0) + " timed out after " + SECONDS_TO_ANSWER + " s");
            }
            return new Reply(
                    process.exitValue(), new String(Files.readAllBytes(output), StandardCharsets.UTF_8).strip());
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
