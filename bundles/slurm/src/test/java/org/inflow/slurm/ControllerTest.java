package org.inflow.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.inflow.api.InputException;
import org.inflow.slurm.SlurmTools.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The faults that a real controller cannot be made to show quickly, played by scripted tools. */
class ControllerTest {
    private static final JobArray PLANNED = new JobArray("inflow-1f", "", "");
    private static final JobArray SUBMITTED = new JobArray("inflow-1f", "77", "");
    private static final Reply TIMED_OUT =
            new Reply(1, "sbatch: error: Batch job submission failed: Socket timed out on send/recv operation");
    private static final Reply DOWN = new Reply(1, "slurm_load_jobs error: Unable to contact slurm controller");

    private final List<String> commands = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private Controller answering(Reply... replies) {
        Queue<Reply> left = new ArrayDeque<>(List.of(replies));
        return new Controller(command -> {
            commands.add(String.join(" ", command));
            return left.remove();
        });
    }

    private static Reply ok(String text) {
        return new Reply(0, text);
    }

    private Path record() {
        return folder.resolve("job.properties");
    }

    private JobArray submit(Reply... replies) throws Exception {
        return answering(replies).submit(PLANNED, List.of(), Path.of("task.sh"), record());
    }

    private ArrayStatus status(Reply... replies) {
        return new ArrayStatus(answering(replies), SUBMITTED, folder, notes::add);
    }

    @Test
    void aJobWhoseNumberNeverCameIsFoundByName() throws Exception {
        assertThat(submit(TIMED_OUT, ok("77 PENDING None"))).isEqualTo(SUBMITTED);
        assertThat(commands).hasSize(2).allMatch(command -> command.contains("name=inflow-1f"));
        assertThat(JobArray.read(record())).contains(SUBMITTED);
    }

    @Test
    void aJobThatMayExistStaysOnRecord() throws IOException {
        for (Reply lookUp : List.of(DOWN, ok(""))) {
            assertThatThrownBy(() -> submit(TIMED_OUT, lookUp)).hasMessageContaining("--resume");
            assertThat(JobArray.read(record())).contains(PLANNED);
        }
    }

    @Test
    void aJobThatCannotExistLeavesNoRecord() {
        assertThatThrownBy(() -> submit(new Reply(1, "invalid partition"))).isInstanceOf(InputException.class);
        assertThat(record()).doesNotExist();
        assertThatThrownBy(() -> submit(ok("sbatch: Job 9 to start at noon"), ok("")))
                .hasMessageContaining("submitted no job");
        assertThat(record()).doesNotExist();
    }

    @Test
    void aRecordWithoutANameIsFollowedByNumber() throws Exception {
        Files.writeString(record(), "format=1\ncluster=\nid=12\n");

        assertThat(answering(ok("12 RUNNING None"))
                        .tasks(JobArray.read(record()).orElseThrow()))
                .containsExactly(new Task("12", "RUNNING", "None"));
        assertThat(commands.get(0)).endsWith("--jobs=12");
    }

    @Test
    void theStrictestLimitOfTheNamedClustersHolds() throws Exception {
        String clusters =
                new SbatchOptions(List.of("-Mx", "--clusters=a,b"), Map.of("SBATCH_CLUSTERS", "c")).clusters();
        Controller controller = answering(
                ok("MaxArraySize    = 1001"),
                ok("MaxArraySize = 100001\nSchedulerParameters = a,max_array_tasks=500"),
                ok("MaxArraySize = 0"));

        assertThat(controller.largestArray(clusters)).isEqualTo(500);
        assertThatThrownBy(() -> controller.largestArray("")).hasMessageContaining("does not allow");
        assertThat(commands)
                .containsExactly(
                        "scontrol --clusters=a show config",
                        "scontrol --clusters=b show config",
                        "scontrol show config");
    }

    @Test
    void eachReasonIsGivenOnce() throws Exception {
        Reply waiting = ok("CLUSTER: a\n77 PENDING PartitionTimeLimit\n77 OUT_OF_MEMORY OutOfMemory");
        ArrayStatus status = status(waiting, waiting, ok("77 OUT_OF_MEMORY OutOfMemory\n77 TIMEOUT TimeLimit"));

        assertThat(List.of(status.isAlive(Instant.EPOCH), status.isAlive(Instant.EPOCH), status.isAlive(Instant.EPOCH)))
                .containsExactly(true, true, false);
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).contains("PartitionTimeLimit"),
                        note -> assertThat(note).contains("out of memory", "--mem"),
                        note -> assertThat(note).contains("time limit", "--time"));
    }

    @Test
    void theLogsSayWhyOnceSlurmHasForgotten() throws Exception {
        Files.writeString(folder.resolve("77_3.log"), "slurmstepd: error: *** JOB 80 CANCELLED DUE TO TIME LIMIT ***");
        Files.writeString(folder.resolve("7_0.log"), "slurmstepd: error: Detected 1 oom_kill event");

        assertThat(status(ok("")).isAlive(Instant.EPOCH)).isFalse();
        assertThat(notes).singleElement().asString().contains("time limit");
    }

    @Test
    void anOutageOfMinutesIsOutlasted() throws Exception {
        ArrayStatus status = status(DOWN, DOWN, ok("77 RUNNING None"), DOWN, DOWN, DOWN);

        for (int minute : new int[] {0, 25, 26, 40, 65}) {
            assertThat(status.isAlive(Instant.ofEpochSecond(60L * minute))).isTrue();
        }
        assertThatThrownBy(() -> status.isAlive(Instant.ofEpochSecond(60 * 71))).hasMessageContaining("--resume");
        assertThat(notes).hasSize(2).allMatch(note -> note.contains("Unable to contact"));
    }
}
