package org.inflow.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.inflow.store.RunInputs;
import org.junit.jupiter.api.Test;

/** The state of a sweep that Inflow 0.1.0 wrote: {@code sweep rtd-a.toml --vary layer.4.thickness=0,5}. */
class FormatOneTest {
    private static final Path FOLDER = Path.of("src/test/resources/format-1");

    @Test
    void itsDefinitionAndRowsAreRead() throws IOException {
        List<String> table = Files.readAllLines(FOLDER.resolve("sweep.csv"));
        int column = List.of(table.get(0).split(",", -1)).indexOf("peak_current_A_cm2");
        double peak = Double.parseDouble(table.get(2).split(",", -1)[column]);

        assertThat(Sweep.exists(FOLDER)).isTrue();
        assertThat(RunInputs.read(Sweep.definition(FOLDER)).code()).containsKey("inflow-api");
        assertThat(Row.read(FOLDER.resolve("devices/1/row.properties")).verdict())
                .isEqualTo(Row.Verdict.INVALID);
        assertThat(Row.read(FOLDER.resolve("devices/2/row.properties")).scalars())
                .containsEntry("peak_current_A_cm2", peak);
    }

    /** From {@code spread rtd-b.toml}. */
    @Test
    void aSpreadsKindAndCurveAreRead() throws IOException {
        Path folder = Path.of("src/test/resources/format-1-spread");
        Row row = Row.read(folder.resolve("devices/01/row.properties"));

        assertThat(Sweep.kind(Sweep.settings(FOLDER))).isEqualTo(Grid.KIND);
        assertThat(Sweep.kind(Sweep.settings(folder))).isEqualTo(SpreadDesign.KIND);
        assertThat(row.curves().get("current_A_cm2").toArray())
                .contains(row.scalars().get("peak_current_A_cm2"));
        assertThat(row.choices().layers()).isEqualTo(7);
    }
}
