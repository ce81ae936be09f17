package org.inflow.export.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.inflow.api.Kind;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonExporterTest {
    @Test
    void oddScalarsAndTextStayValidJson(@TempDir Path folder) throws IOException {
        Map<String, Double> scalars = Map.of("format", 9.0, "ratio", Double.POSITIVE_INFINITY, "peak", 0.1);
        Result result =
                new Result("a \"b\"", "x = 1\n", List.of(), List.of(), scalars, List.of(), List.of(), List.of(), 2);

        new JsonExporter().export(result, folder::resolve);

        assertThat(Files.readString(folder.resolve("summary.json")))
                .contains("\"format\" : 1,", "\"scalar_format\" : 9.0", "\"ratio\" : null", "\"peak\" : 0.1")
                .contains("\"title\" : \"a \\\"b\\\"\"", "\"deck\" : \"x = 1\\n\"");
    }

    /** Inflow 0.1.0 wrote the fixture, from the same result. */
    @Test
    void formatOneIsUnchanged(@TempDir Path folder) throws IOException {
        List<Provenance> services = List.of(new Provenance(Kind.MODEL, "toy", "toy-bundle", "1.0.0", "ab"));
        Result result = new Result(
                "Å",
                "x = 1\n",
                List.of(),
                List.of(),
                Map.of("peak_bias_V", 0.1),
                List.of("w"),
                List.of("f"),
                services,
                2);

        new JsonExporter().export(result, folder::resolve);

        assertThat(Files.readAllLines(folder.resolve("summary.json")))
                .isEqualTo(Files.readAllLines(Path.of("src/test/resources/format-1/summary.json")));
    }
}
