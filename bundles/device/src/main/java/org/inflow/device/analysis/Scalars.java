package org.inflow.device.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inflow.api.model.Summary;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** Collects scalars, each with its error and with what it holds for. The table {@code scalar_errors} lists them. */
public final class Scalars {
    public static final String TABLE = "scalar_errors";

    /** The value does not depend on the biases that were asked for. */
    public static final String DEVICE = "the device";

    /** The value describes the calculation, or the biases asked for, and another sweep may give any other. */
    public static final String RUN = "this run";

    private final Map<String, Double> values = new LinkedHashMap<>();
    private final List<Table> rows = new ArrayList<>();

    /** @param holdsFor all sweeps that state the same here agree within their errors */
    public void put(String name, Uncertain figure, String holdsFor) {
        values.put(name, figure.value());
        rows.add(Table.of(
                TABLE,
                Column.text("scalar", List.of(name)),
                Column.real("value", "", figure.value()),
                Column.real("error", "", figure.error()),
                Column.text("holds_for", List.of(holdsFor))));
    }

    public void putExact(Map<String, Double> figures, String holdsFor) {
        figures.forEach((name, value) -> put(name, new Uncertain(value, 0), holdsFor));
    }

    public Summary with(List<Table> tables, List<String> warnings) {
        return new Summary(values, Stream.concat(tables.stream(), rows.stream()).toList(), warnings);
    }
}
