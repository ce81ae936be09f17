package org.inflow.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class BatchScriptTest {
    @Property(tries = 200, seed = "1")
    void everyPendingDeviceIsInExactlyOneTask(
            @ForAll @Size(min = 1, max = 60) Set<@IntRange(max = 200) Integer> pending,
            @ForAll @IntRange(min = 1, max = 20) int pack,
            @ForAll @IntRange(min = 1, max = 9) int limit) {
        int[] devices = pending.stream().mapToInt(device -> device).sorted().toArray();

        List<String> ranges = BatchScript.ranges(devices, pack, limit);

        assertThat(ranges).hasSizeBetween(1, limit);
        assertThat(ranges.stream()
                        .map(range -> range.split("-", -1))
                        .flatMapToInt(ends -> IntStream.range(Integer.parseInt(ends[0]) - 1, Integer.parseInt(ends[1])))
                        .filter(pending::contains)
                        .toArray())
                .isEqualTo(devices);
    }

    @Property(tries = 40, seed = "1")
    void theShellReadsQuotedTextBack(
            @ForAll @StringLength(max = 12) @Chars({'\'', '"', '$', '`', '\\', ' ', '\n', '*', 'a'}) String text)
            throws IOException {
        Process shell = new ProcessBuilder("sh", "-c", "printf %s " + BatchScript.quoted(text)).start();

        assertThat(shell.getInputStream()).hasContent(text);
    }
}
