package org.inflow.sdk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.inflow.api.Catalog;
import org.inflow.api.Description;
import org.inflow.api.InputException;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.model.Conformance;
import org.inflow.api.model.Findings;
import org.inflow.api.model.Run;
import org.inflow.api.result.Column;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.engine.Disk;
import org.inflow.engine.Failures;
import org.inflow.engine.OutputFolder;
import org.osgi.service.component.annotations.Component;

/** Checks what can be asked of any exporter without knowing its format. */
@Component(service = Service.class)
public final class ExporterConformance implements Conformance {
    private static final String MARKUP = "<script>alert(1)</script>";

    /** The detail of a check that passed. It throws if the check failed. */
    private interface Check {
        String run() throws IOException;
    }

    /** Gives the files of a result by name, one character for each byte. */
    private interface Trial {
        Map<String, String> export(Result result) throws IOException;
    }

    @Override
    public Description description() {
        return Description.of("exporters", "Files, odd results, users' text and thread safety");
    }

    @Override
    public List<Finding> verify(Service service, Run run) {
        if (!(service instanceof Exporter format)) {
            return List.of();
        }
        Trial exporter = result -> export(format, result, run.catalog());
        return List.of(
                check("writes the result", () -> reflectsTheResult(exporter)),
                check("takes a run without points", () -> writesOrDeclines(exporter, result("", List.of(), Map.of()))),
                check("takes missing numbers", () -> names(exporter.export(sample("", Double.NaN)))),
                check("takes an unknown table", () -> writesOrDeclines(exporter, unknownTable())),
                check("keeps text as text", () -> escapesMarkup(exporter)),
                check("is thread-safe", () -> agreesAcrossThreads(exporter)));
    }

    private static Finding check(String name, Check check) {
        try {
            return new Finding(name, true, check.run());
        } catch (IOException | RuntimeException e) {
            return new Finding(name, false, Failures.describe(e));
        }
    }

    private static String reflectsTheResult(Trial exporter) throws IOException {
        Map<String, String> files = exporter.export(sample("RTD", 1));
        require(files.values().stream().anyMatch(content -> !content.isEmpty()), "it wrote nothing");
        require(!files.equals(exporter.export(sample("RTD", 3))), "its files do not depend on the numbers");
        return names(files);
    }

    /** A format may have no use for a result, but must say so rather than crash. */
    private static String writesOrDeclines(Trial exporter, Result result) throws IOException {
        try {
            return names(exporter.export(result));
        } catch (SolveException e) {
            if (e.getCause() instanceof SolveException || e.getCause() instanceof InputException) {
                return "declines: " + e.getCause().getMessage();
            }
            throw e;
        }
    }

    private static String escapesMarkup(Trial exporter) throws IOException {
        exporter.export(sample(MARKUP + " \"Å\", ../x\n", 1))
                .forEach((name, content) -> require(
                        !name.matches(".*\\.(html?|svg|xml)") || !content.contains(MARKUP),
                        name + " holds the title as markup"));
        return "a title with markup, quotes and a path";
    }

    /** Compares contents, or only sizes for a format that holds the time of writing. */
    private static String agreesAcrossThreads(Trial exporter) throws IOException {
        boolean repeatable = exporter.export(sample("RTD", 1)).equals(exporter.export(sample("RTD", 1)));
        Finding finding = Findings.threadSafety(task -> {
            try {
                return exporter.export(sample("RTD " + task, task + 1)).entrySet().stream()
                        .map(file -> file.getKey() + " "
                                + (repeatable
                                        ? file.getValue()
                                        : file.getValue().length()))
                        .toList();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        require(finding.passed(), finding.detail());
        return finding.detail() + (repeatable ? "" : ", in size");
    }

    private static Map<String, String> export(Exporter format, Result result, Catalog catalog) throws IOException {
        Path folder = Files.createTempDirectory("inflow-verify");
        try {
            new OutputFolder(folder, List.of()).write(result, List.of(format), catalog, edited -> {});
            Map<String, String> files = new TreeMap<>();
            for (Path file : Disk.list(folder)) {
                if (!file.getFileName().toString().startsWith(".")) {
                    files.put(file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
                }
            }
            return files;
        } finally {
            Disk.remove(folder);
        }
    }

    private static Result sample(String title, double peak) {
        Table iv = Table.of(
                IvTable.NAME,
                Column.real("bias_V", "V", 0, 0.1, 0.2, 0.3),
                Column.real("current_A_cm2", "A/cm^2", 0, 1e4 * peak, 2e3, 9e3),
                Column.integer("iterations", 5, 6, 7, 6),
                Column.integer("converged", 1, 1, 1, 1),
                Column.real("current_A", "A", 0, 1e-4 * peak, 2e-5, 9e-5),
                Column.real("terminal_V", "V", 0, 0.1, 0.2, 0.3));
        Table admittance = Table.of(
                "admittance",
                Column.real("bias_V", "V", 0.1, 0.1),
                Column.real("frequency_Hz", "Hz", 1e10, 1e11),
                Column.real("conductance_S_cm2", "S/cm^2", 1e5 * peak, 9e4 * peak),
                Column.real("capacitance_F_cm2", "F/cm^2", 4e-7, 4e-7),
                Column.integer("point", 1, 1));
        return result(
                title,
                List.of(iv, admittance),
                new TreeMap<>(Map.of("peak_current_A_cm2", 1e4 * peak, "area_cm2", 1e-8, "resistance_ohm", 0.0)));
    }

    private static Result unknownTable() {
        Table table =
                Table.of("novel", Column.text("label", List.of("a, \"b\"")), Column.real("size_nm", "nm", 1e-300));
        return result("", List.of(table), Map.of());
    }

    private static Result result(String title, List<Table> tables, Map<String, Double> scalars) {
        return new Result(title, "format = 1\n", tables, List.of(), scalars, List.of(title), List.of(), List.of(), 1);
    }

    private static String names(Map<String, String> files) {
        return files.isEmpty() ? "no files" : String.join(", ", files.keySet());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new SolveException(otherwise);
        }
    }
}
