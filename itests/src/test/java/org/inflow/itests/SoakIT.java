package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inflow.store.RunStore;
import org.inflow.store.State;
import org.inflow.store.StoredRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many small jobs, with redeploys between them. {@code -Dinflow.jobs=10000} is the long form. */
class SoakIT {
    private static final int JOBS = Integer.getInteger("inflow.jobs", 400);
    private static final int ROUNDS = 10;
    private static final int JOBS_PER_DEPLOY = 20;
    private static final List<String> FIGURES = List.of("heap_kB", "metaspace_kB", "classes", "threads", "open_files");

    private static final String DECK = """
            defaults = { mass = 0.067, permittivity = 12.9, doping = 1e18 }
            layer = [{ thickness = 4 }, { thickness = 2, band_edge = 0.3 }, { thickness = 4 }]
            solver = { scheme = "mine", poisson = "none", spacing = 0.5 }
            study = { bias = [0.1], energies = [0.1] }
            """;

    @Test
    void memoryThreadsAndFilesStayFlat(@TempDir Path folder) throws Exception {
        Product inflow = Product.forShortRuns(folder);
        PluginJar.numerov("mine", "1.0.0").write(folder.resolve("0.jar"));
        PluginJar.numerov("mine", "1.0.1").write(folder.resolve("1.jar"));
        inflow.write("small.toml", DECK);
        String submit = "job submit small.toml | wc -l\n";
        List<Map<String, Long>> samples = new ArrayList<>();
        try (Product.Running server = Product.in(folder).serve()) {
            int job = 0;
            String removal = "";
            for (int round = 1; round <= ROUNDS; round++) {
                StringBuilder lines = new StringBuilder(removal);
                while (job < round * JOBS / ROUNDS) {
                    lines.append("plugin install " + job / JOBS_PER_DEPLOY % 2 + ".jar\n")
                            .append(submit.repeat(JOBS_PER_DEPLOY));
                    job += JOBS_PER_DEPLOY;
                    lines.append("job watch " + job + " | wc -l\n");
                }
                samples.add(resourceUsage(
                        inflow.feed(lines + "status\n", "attach").exits(0).out()));
                System.out.println(job + " jobs: " + samples.get(round - 1));
                assertThat(new RunStore(inflow.home()).list())
                        .hasSize(job / round)
                        .allMatch(SoakIT::isDone);
                removal = IntStream.rangeClosed(job - job / round + 1, job)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ", "runs remove ", "\n"));
            }
            assertThat(server.process().isAlive()).isTrue();
        }

        // The first rounds load classes and fill the compiler's profiles.
        Map<String, Long> settled = samples.get(ROUNDS / 2 - 1);
        Map<String, Long> last = samples.get(ROUNDS - 1);
        assertThat(last.get("heap_kB")).isLessThan(settled.get("heap_kB") + 1024);
        assertThat(last.get("metaspace_kB")).isLessThan(settled.get("metaspace_kB") + 1024);
        assertThat(last.get("classes")).isLessThan(settled.get("classes") + 10);
        assertThat(last.get("threads")).isLessThan(settled.get("threads") + 4);
        assertThat(last.get("open_files")).isLessThan(settled.get("open_files") + 4);
    }

    private static boolean isDone(StoredRun run) {
        try {
            return run.status().state() == State.DONE;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, Long> resourceUsage(String printed) {
        Map<String, Long> figures = new LinkedHashMap<>();
        printed.lines()
                .map(line -> line.split(" +", -1))
                .filter(cells -> FIGURES.contains(cells[0]))
                .forEach(cells -> figures.put(cells[0], Long.valueOf(cells[1])));
        return figures;
    }
}
