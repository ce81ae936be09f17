package org.inflow.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.inflow.api.plan.Deck;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.variation.BiasCurves;
import org.inflow.variation.Choices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTableTest {
    private static final BiasCurves VARACTOR = new BiasCurves(Map.of(
            "bias_V", Series.of(-2, 0, 1),
            "current_A_cm2", Series.of(-7, 0, 3),
            "capacitance_F_cm2", Series.of(1, 4, 2)));

    /** Of one device, whose row has been through its file. */
    private static Table table(Map<String, Double> scalars, BiasCurves curves, Path folder) throws IOException {
        Path file = folder.resolve("row.properties");
        new Row(Row.Verdict.OK, "", scalars, curves, Choices.NONE).write(file);
        SweepTable table = new SweepTable(new Grid(new Deck("d", Map.of()), List.of()));
        table.add(Row.read(file));
        return table.summary(List.of()).tables().get(0);
    }

    @Test
    void aCurveWithoutAPeakIsReadAtZeroAndAtItsEnd(@TempDir Path folder) throws IOException {
        Table table = table(Map.of(), VARACTOR, folder);

        assertThat(table.columns())
                .extracting(Column::name)
                .endsWith(
                        "message",
                        "end_bias_V",
                        "zero_bias_capacitance_F_cm2",
                        "end_capacitance_F_cm2",
                        "end_current_A_cm2");
        assertThat(table.columns()
                        .subList(table.columns().size() - 4, table.columns().size()))
                .extracting(column -> column.get(0))
                .containsExactly(-2.0, 4.0, 1.0, -7.0);
    }

    @Test
    void aPeakNeedsNoSuchColumnsAndAGateHasNoCurrent(@TempDir Path folder) throws IOException {
        BiasCurves gate = new BiasCurves(Map.of(
                "bias_V", Series.of(-2, 0),
                "current_A_cm2", Series.of(0, 0),
                "capacitance_F_cm2", Series.of(0.01, 4),
                "sheet_density_cm2", Series.of(0, 1)));

        assertThat(table(Map.of("peak_bias_V", 1.0), VARACTOR, folder).columns())
                .extracting(Column::name)
                .endsWith("message");
        assertThat(table(Map.of(), gate, folder).columns())
                .extracting(Column::name)
                .endsWith("message", "zero_bias_capacitance_F_cm2");
    }
}
