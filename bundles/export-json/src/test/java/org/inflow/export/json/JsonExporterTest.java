package org.inflow.export.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
}
