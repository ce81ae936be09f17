package org.inflow.figures;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inflow.analyses.figures.AnalysisFigure;
import org.inflow.api.Catalog;
import org.inflow.api.Service;
import org.inflow.api.figure.Figure;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Results to draw. */
public final class Samples {
    public static final String HOSTILE = "</script><script>alert(\"&\")</script>";

    private Samples() {}

    public static Result of(Map<String, Double> scalars, List<Field> fields, Table... tables) {
        return new Result(
                HOSTILE, HOSTILE, List.of(tables), fields, scalars, List.of(HOSTILE), List.of(), List.of(), 1);
    }

    public static Result of(Table... tables) {
        return of(Map.of(), List.of(), tables);
    }

    /** Up to 0.3 V and down again; the point at 0.2 V on the way down did not converge. */
    public static Result loop() {
        return of(
                Map.of("peak_bias_V", 0.2, "peak_current_A_cm2", 9.0),
                List.of(),
                Table.of(
                        "iv",
                        Column.real("bias_V", "V", 0, 0.1, 0.2, 0.3, 0.2, 0.1),
                        Column.real("current_A_cm2", "A/cm^2", 0, 4, 9, 2, 1, 4),
                        Column.integer("converged", 1, 1, 1, 1, 0, 1)));
    }

    /** Two curves, one with a name that must stay text. */
    public static Result named() {
        return of(Table.of(
                "plugin",
                Column.text("curve", List.of(HOSTILE, HOSTILE, "b", "b")),
                Column.real("x_nm", "nm", 0, 1, 0, 1),
                Column.real("y", "", 1, 2, 3, 5)));
    }

    /** The built-in figures, and some more. */
    static Catalog figures(Figure... more) {
        return () -> Stream.<Service>concat(
                        Stream.of(new DeviceFigure(), new AnalysisFigure(), new StudyFigure()), Stream.of(more))
                .toList();
    }

    static Gallery gallery(Result result, Figure... more) {
        return new Gallery(result, figures(more), warning -> {
            throw new AssertionError(warning);
        });
    }

    static Output into(Path folder, Figure... more) {
        return new Output() {
            @Override
            public Path file(String name) {
                return folder.resolve(name);
            }

            @Override
            public Catalog catalog() {
                return figures(more);
            }
        };
    }
}
