package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.inflow.store.State;
import org.inflow.store.StoredRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills the workstation at random moments of a hysteresis loop. {@code -Dinflow.kills=50} is the long form. */
class FaultIT {
    private static final int KILLS = Integer.getInteger("inflow.kills", 5);
    private static final int POINTS_PER_KILL = 6;

    @Test
    void noFinishedPointIsLostOrSolvedAgain(@TempDir Path folder) throws Exception {
        Product inflow = Product.in(folder);
        Random random = new Random(7);
        String deck = "'" + Product.example("bistable") + "' --set 'study.bias=" + loops(KILLS * POINTS_PER_KILL) + "'";
        assertThat(inflow.run("-c", "run " + deck).exits(0).out()).contains("hysteresis_from_V");
        StoredRun job = new StoredRun(2, inflow.home().resolve("runs/2"));
        Path log = job.folder().resolve("points.bin");
        long pointBytes = Files.size(inflow.home().resolve("runs/1/points.bin")) / ((long) KILLS * POINTS_PER_KILL);

        byte[] kept = {};
        for (int kill = 0; kill < KILLS; kill++) {
            try (Product.Running server = kill == 0 ? inflow.serve() : inflow.start("serve")) {
                if (kill == 0) {
                    inflow.run("-c", "job submit " + deck).exits(0);
                }
                // Every fourth kill falls in start-up and recovery, the others among the points.
                long target = kept.length + (1 + random.nextInt(3)) * pointBytes / 2;
                long early = System.currentTimeMillis() + (kill % 4 == 3 ? random.nextInt(1500) : Integer.MAX_VALUE);
                Product.await(
                        "some more points",
                        () -> log.toFile().length() >= target || System.currentTimeMillis() > early);
                Thread.sleep(random.nextInt(60));
                assertThat(server.process().isAlive()).isTrue();
            }
            assertThat(job.status().state()).isEqualTo(State.INTERRUPTED);
            // A point solved again would differ in its recorded time.
            byte[] now = wholeRecords(log);
            assertThat(Arrays.mismatch(kept, now)).isIn(-1, kept.length);
            kept = now;
        }
        try (Product.Running server = inflow.serve()) {
            inflow.run("job", "watch", "2").exits(0);
            assertThat(server.process().isAlive()).isTrue();
        }

        assertThat(Arrays.mismatch(kept, wholeRecords(log))).isEqualTo(kept.length);
        assertThat(inflow.run("runs", "diff", "1", "2").exits(0).out()).contains("The results are identical");
    }

    /** Up and down through the bistable range, where each point depends on the way there. */
    private static List<String> loops(int points) {
        return IntStream.range(0, points)
                .mapToObj(i -> "0." + (38 - 2 * Math.abs(i % 12 - 6)))
                .toList();
    }

    private static byte[] wholeRecords(Path log) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(log));
        int end = 8;
        while (end + 8 <= bytes.limit() && end + 8 + bytes.getInt(end) <= bytes.limit()) {
            end += 8 + bytes.getInt(end);
        }
        return Arrays.copyOf(bytes.array(), end);
    }
}
