package org.inflow.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store written by version 0.1.0, which every later version must read. Never regenerate it. */
class FormatOneTest {
    private RunStore store;

    @BeforeEach
    void copyTheFixture(@TempDir Path home) throws IOException {
        Path fixture = Path.of("src/test/resources/format-1");
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, home.resolve(fixture.relativize(file)));
            }
        }
        store = new RunStore(home);
    }

    @Test
    void aFinishedRunGivesTheNumbersThatWereExportedFromIt() throws IOException {
        Result result = store.find("1").result();
        double[] exported = Files.readAllLines(Path.of("src/test/resources/format-1/iv.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1]))
                .toArray();

        assertThat(result.table("iv").column("current_A_cm2").numbers().toArray())
                .hasSize(2)
                .isEqualTo(exported);
        assertThat(result.provenance()).extracting(Provenance::name).contains("schrodinger", "numerov");
        assertThat(result.failures()).isEmpty();
        assertThat(store.find("1").inputs().code()).containsKey("inflow-api");
    }

    @Test
    void aRunKilledWhileWritingKeepsItsWholePoint() throws IOException {
        StoredRun run = store.find("2");

        assertThat(run.status().state()).isEqualTo(State.INTERRUPTED);
        assertThat(run.result().table("iv").rows()).isOne();
        assertThat(run.result().failures()).singleElement().asString().contains("1 of 2 points");
    }

    @Test
    void lostPointsOfAFinishedRunAreNotPassedOver() throws IOException {
        StoredRun run = store.find("1");
        Files.copy(store.find("2").pointsFile(), run.pointsFile(), StandardCopyOption.REPLACE_EXISTING);

        assertThatThrownBy(run::result).hasMessageContaining("damaged after point 1");
    }

    @Test
    void aLaterFormatIsRefusedByNumber() throws IOException {
        Files.writeString(store.find("1").statusFile(), "format=2\n");

        assertThatThrownBy(store.find("1")::status).hasMessageContaining("has format 2");
    }
}
