package org.inflow.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.model.Point;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordLogTest {
    @Test
    void aLogCutOrCorruptedAtAnyByteKeepsTheRecordsBefore(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("log");
        List<byte[]> records = List.of(new byte[] {1, 2, 3}, new byte[] {4}, new byte[] {5, 6});
        RecordLog.write(file, records);
        byte[] whole = Files.readAllBytes(file);
        int[] ends = {8 + 11, 8 + 11 + 9, whole.length};

        for (int at = 8; at < whole.length; at++) {
            int cut = at;
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x10;
            List<byte[]> sound = records.subList(
                    0, (int) Arrays.stream(ends).filter(end -> end <= cut).count());
            for (byte[] damaged :
                    List.of(Arrays.copyOf(whole, at), Arrays.copyOf(Arrays.copyOf(whole, at), 64), flipped)) {
                Files.write(file, damaged);
                List<byte[]> read = new ArrayList<>();
                try (RecordLog log = new RecordLog(file, read::add)) {
                    log.append(new byte[] {9});
                }

                assertThat(read).containsExactlyElementsOf(sound);
                assertThat(RecordLog.count(file)).isEqualTo(sound.size() + 1);
            }
        }
    }

    @Test
    void anotherFormatIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("log"), new byte[] {'I', 'N', 'F', 'L', 'O', 'W', 0, 2});

        assertThatThrownBy(() -> new RecordLog(file, record -> {}).close()).hasMessageContaining("format");
    }

    @Property(tries = 200, seed = "1")
    void aPointReadsBackBitForBit(@ForAll long[] bits, @ForAll String text, @ForAll boolean failed) throws IOException {
        double[] values =
                Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
        Column axis = Column.real("x_nm", "nm", values);
        Point point = new Point(
                List.of(Table.of("profile", axis), Table.of("notes", Column.text("note", List.of(text, "")))),
                List.of(new Field("f", "", 3, Column.integer("row", 1), axis, Series.of(values))),
                Map.of(text, Double.NaN),
                List.of(text),
                failed ? Optional.of(text) : Optional.empty(),
                Series.of(values));

        assertThat(Decoder.read(new Encoder().point(point).bytes(), Decoder::point))
                .isEqualTo(point);
    }

    @Test
    void aDamagedRecordGivesAPointOrARefusal() {
        Column axis = Column.real("x_nm", "nm", 1, 2);
        Point point = new Point(
                List.of(Table.of("profile", axis, Column.text("note", List.of("a", "b")))),
                List.of(new Field("f", "", 3, Column.integer("row", 1), axis, Series.of(3, 4))),
                Map.of("peak", 1.0),
                List.of("warning"),
                Optional.empty(),
                Series.of(5));
        byte[] whole = new Encoder().point(point).bytes();
        Random random = new Random(13);
        int refused = 0;
        int rounds = 20_000;
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = Arrays.copyOf(whole, round % 10 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                Decoder.read(bytes, Decoder::point);
            } catch (IOException e) {
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, rounds);
    }
}
