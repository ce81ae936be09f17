package org.inflow.device.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inflow.api.SolveException;
import org.inflow.api.analysis.Report;
import org.inflow.api.model.Summary;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** Collects a sweep's summary. The table {@code scalar_errors} has a row for each scalar. */
public final class SweepReport implements Report {
    public static final String ERRORS = "scalar_errors";

    private final Map<String, Double> values = new LinkedHashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<Table> errors = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @Override
    public void scalar(String name, double value, double error, String holdsFor) {
        if (!name.matches("[A-Za-z]\\w*")) {
            throw new SolveException("a scalar's name has only letters, digits and '_', unlike '" + name + "'");
        } else if (values.putIfAbsent(name, value) != null) {
            throw new SolveException("the scalar " + name + " is reported twice");
        }
        errors.add(Table.of(
                ERRORS,
                Column.text("scalar", List.of(name)),
                Column.real("value", "", value),
                Column.real("error", "", error),
                Column.text("holds_for", List.of(holdsFor))));
    }

    @Override
    public void table(Table table) {
        tables.add(table);
    }

    @Override
    public void warning(String text) {
        warnings.add(text);
    }

    public Summary summary() {
        return new Summary(
                values,
                Table.join(Stream.concat(tables.stream(), errors.stream()).toList()),
                warnings);
    }
}
