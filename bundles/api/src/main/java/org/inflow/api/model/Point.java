package org.inflow.api.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Field;
import org.inflow.api.result.Table;

/**
 * One finished point.
 *
 * @param tables this point's rows of each table
 * @param fields this point's arrays over two axes
 * @param scalars this point's share of the summary; only {@link Calculation#summarise} reads them
 * @param warnings what the user should know of it; the same text from several points is shown once
 * @param failure why the point must not be trusted, if it did not converge
 * @param state all that the next point needs to continue from this one
 */
public record Point(
        List<Table> tables,
        List<Field> fields,
        Map<String, Double> scalars,
        List<String> warnings,
        Optional<String> failure,
        Series state) {
    public Point {
        tables = List.copyOf(tables);
        fields = List.copyOf(fields);
        scalars = Collections.unmodifiableMap(new LinkedHashMap<>(scalars));
        warnings = List.copyOf(warnings);
    }
}
