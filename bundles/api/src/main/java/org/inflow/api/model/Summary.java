package org.inflow.api.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inflow.api.result.Field;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/**
 * What holds for a calculation as a whole, beside the rows of its points.
 *
 * @param scalars named with their unit, like columns; they go to the top level of {@code summary.json}
 * @param tables added after the points' own, and joined to any of the same name
 * @param warnings what the user should know of the whole
 */
public record Summary(Map<String, Double> scalars, List<Table> tables, List<String> warnings) {
    public Summary {
        scalars = Collections.unmodifiableMap(new LinkedHashMap<>(scalars));
        tables = List.copyOf(tables);
        warnings = List.copyOf(warnings);
    }

    /** Joins the points and this summary. A warning that several points give appears once. */
    public Result result(String title, String deck, List<Point> points, List<Provenance> provenance, double seconds) {
        List<Table> parts = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>();
        List<String> failures = new ArrayList<>();
        for (Point point : points) {
            parts.addAll(point.tables());
            fields.addAll(point.fields());
            notes.addAll(point.warnings());
            point.failure().ifPresent(failures::add);
        }
        parts.addAll(tables);
        notes.addAll(warnings);
        return new Result(
                title, deck, Table.join(parts), fields, scalars, List.copyOf(notes), failures, provenance, seconds);
    }
}
