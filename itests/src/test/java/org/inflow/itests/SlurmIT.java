package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps on a real Slurm. {@code .ci/with-slurm} starts a private one on loopback, so no real cluster is ever used. */
@EnabledIfEnvironmentVariable(named = "INFLOW_TEST_SLURM", matches = "private")
class SlurmIT {
    private static final String AWKWARD = "it's \"100%j\" $(touch owned) `x`";

    private Product inflow;

    @BeforeEach
    void deployTheToyModel(@TempDir Path folder) throws Exception {
        inflow = Product.forShortRuns(folder);
        PluginJar.toy("1.0.0", 1).deploy(inflow);
        inflow.write(
                "toy.toml",
                "model = 'toy'\nstudy.bias = [3]\ntoy.gate = '" + folder.resolve("gate") + "'\ntoy.log = '"
                        + folder.resolve("log") + "'\n");
    }

    private static String[] toySweep(String... more) {
        return Stream.concat(Stream.of("sweep", "toy.toml", "--vary", "toy.size=1:8:1"), Stream.of(more))
                .toArray(String[]::new);
    }

    @Test
    void givesTheSameTableAsThisMachine() throws Exception {
        PluginJar.numerov("mine", "1.0.0").deploy(inflow);
        List<String> sweep = List.of(
                "sweep",
                Product.example("rtd-a"),
                "--set",
                "solver.scheme=mine",
                "--vary",
                "layer.4.thickness=4:6:0.5",
                "--out");
        inflow.run(Stream.concat(sweep.stream(), Stream.of("local")).toArray(String[]::new))
                .exits(0);

        Product.Reply reply = inflow.run(Stream.concat(
                        sweep.stream(),
                        Stream.of(
                                AWKWARD,
                                "--on",
                                "slurm",
                                "--pack",
                                "1",
                                "--partition",
                                "short",
                                "--time",
                                "5",
                                "--sbatch",
                                "--comment=a b",
                                "--sbatch",
                                "--quiet",
                                "--throttle",
                                "3"))
                .toArray(String[]::new));

        assertThat(reply.exits(0).err()).as("MaxArraySize is 4").contains("5 devices in 4 tasks");
        assertThat(inflow.read(AWKWARD + "/sweep.csv")).isEqualTo(inflow.read("local/sweep.csv"));
        assertThat(inflow.numbers("local/sweep.csv", "peak_current_A_cm2")).doesNotHaveDuplicates();
        String job = reply.err().replaceAll("(?s).*Slurm job (\\d+).*", "$1");
        assertThat(slurm("scontrol", "show", "job", job))
                .contains("Partition=short", "TimeLimit=00:05:00", "Comment=a b", "ArrayTaskThrottle=3");
        assertThat(inflow.read(AWKWARD + "/slurm/logs/" + job + "_0.log")).contains("on 1 threads");
    }

    @Test
    void aKilledTaskIsSubmittedAgain() throws Exception {
        inflow.write("gate", "");
        try (Product.Running sweep = inflow.start(toySweep("--out", "out", "--on", "slurm", "--pack", "4"))) {
            sweep.awaitErr("in 2 tasks");
            awaitStarted(2);
            String task = slurm("squeue", "--noheader", "--format=%i")
                    .lines()
                    .findFirst()
                    .orElseThrow();
            slurm("scancel", "--signal=KILL", "--full", task);
            Product.await(
                    "the task to die",
                    () -> !slurm("squeue", "--noheader", "--format=%i").contains(task));
            Files.delete(inflow.folder().resolve("gate"));

            assertThat(sweep.reply().exits(1).err()).contains("4 of 8 devices are not solved");
        }

        assertThat(inflow.run(toySweep("--out", "out", "--on", "slurm", "--resume"))
                        .exits(0)
                        .err())
                .contains("4 devices in 1 tasks");
        inflow.run(toySweep("--out", "local")).exits(0);
        assertThat(inflow.read("out/sweep.csv")).isEqualTo(inflow.read("local/sweep.csv"));
    }

    @Test
    void survivesTheSubmittersLogout() throws Exception {
        try (Product.Running sweep = startHeld()) {
            sweep.signal("HUP").reply();
        }
        assertThat(inflow.run(toySweep("--out", "out", "--fresh")).exits(2).err())
                .contains("still working");
        Files.delete(inflow.folder().resolve("gate"));

        Product.await("the queue to empty", () -> slurm("squeue", "--noheader").isEmpty());
        assertThat(inflow.column("out/sweep.csv", "status")).hasSize(8).containsOnly("ok");
    }

    @Test
    void ctrlCCancelsTheTasks() throws Exception {
        try (Product.Running sweep = startHeld()) {
            sweep.signal("INT").reply().exits(130);
        }

        assertThat(slurm("squeue", "--noheader")).isEmpty();
        assertThat(inflow.column("out/sweep.csv", "status")).containsOnly("pending");
    }

    @Test
    void aPendingJobSaysWhyAndARequeuedOneKeepsItsLog() throws Exception {
        try (Product.Running sweep = inflow.start(toySweep("--out", "out", "--on", "slurm", "--sbatch", "--hold"))) {
            sweep.awaitErr("JobHeldUser");
            String job = slurm("squeue", "--noheader", "--format=%F").strip();
            inflow.write("out/slurm/logs/" + job + "_0.log", "the first attempt\n");
            slurm("scontrol", "release", job);

            assertThat(sweep.reply().exits(0).err()).containsOnlyOnce("Submitted");
            assertThat(inflow.read("out/slurm/logs/" + job + "_0.log")).contains("the first attempt", "Solved 8");
            assertThat(inflow.read("out/slurm/task.sh")).contains("INFLOW_CLASS_ARCHIVE=no");
        }
    }

    @Test
    void slurmsRefusalIsPassedOn() throws IOException {
        assertThat(inflow.run(toySweep("--out", "out", "--on", "slurm", "--partition", "absent"))
                        .exits(2)
                        .err())
                .containsIgnoringCase("invalid partition");
    }

    private Product.Running startHeld() throws IOException {
        inflow.write("gate", "");
        Product.Running sweep = inflow.start(toySweep("--out", "out", "--on", "slurm"));
        awaitStarted(1);
        return sweep;
    }

    private void awaitStarted(int devices) {
        Product.await(
                "the tasks to start",
                () -> inflow.folder().resolve("log").toFile().length() >= 2L * devices);
    }

    private String slurm(String... command) {
        try {
            return inflow.spawn(command).reply().exits(0).out();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
