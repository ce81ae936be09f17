package org.inflow.export.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.junit.jupiter.api.Test;

class CsvExporterTest {
    private static String csv(Column... columns) throws IOException {
        Path file = Files.createTempFile("table", ".csv");
        try {
            List<Table> tables = List.of(Table.of("t", columns));
            new CsvExporter()
                    .export(
                            new Result("", "", tables, List.of(), Map.of(), List.of(), List.of(), List.of(), 0),
                            name -> file);
            return Files.readString(file);
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 100, seed = "1")
    void numbersReadBackExactly(@ForAll long[] bits) throws IOException {
        double[] values = Arrays.stream(bits)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();

        assertThat(csv(Column.real("x", "", values))
                        .lines()
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .isEqualTo(values);
    }

    @Test
    void textStaysTextAndMissingNumbersAreEmpty() throws IOException {
        String csv = csv(
                Column.text("name", List.of("a,\"b\"", "=1+1", "-0.5")),
                Column.real("x", "", Double.NaN, 0.0, -0.0),
                Column.integer("n", 1, 1, 0));

        assertThat(csv).isEqualTo("name,x,n\n\"a,\"\"b\"\"\",,1\n'=1+1,0.0,1\n-0.5,-0.0,0\n");
    }
}
