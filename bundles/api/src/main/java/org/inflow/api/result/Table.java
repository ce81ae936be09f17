package org.inflow.api.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.plan.Series;

/**
 * Columns of equal length.
 *
 * @param name a plain word, and that of its file: {@code iv} becomes {@code iv.csv}
 * @param columns at least one, in the order in which files have them
 */
public record Table(String name, List<Column> columns) {
    public Table {
        if (!name.matches("\\w[\\w-]*")) {
            throw new IllegalArgumentException("a table's name must be a plain word, not '" + name + "'");
        }
        if (columns.stream().mapToInt(Column::size).distinct().count() != 1) {
            throw new IllegalArgumentException("table " + name + " needs columns of one length");
        }
        columns = List.copyOf(columns);
    }

    /** A table of these columns, which must be of equal length. */
    public static Table of(String name, Column... columns) {
        return new Table(name, List.of(columns));
    }

    /** Joins the parts that share a name, row after row. */
    public static List<Table> join(List<Table> parts) {
        Map<String, List<Table>> byName = new LinkedHashMap<>();
        parts.forEach(part ->
                byName.computeIfAbsent(part.name(), name -> new ArrayList<>()).add(part));
        return byName.values().stream().map(Table::stack).toList();
    }

    private static Table stack(List<Table> parts) {
        List<Column> stacked = new ArrayList<>();
        for (Column model : parts.get(0).columns()) {
            List<Column> pieces =
                    parts.stream().map(part -> part.column(model.name())).toList();
            double[] numbers = pieces.stream()
                    .flatMapToDouble(piece -> piece.numbers().stream())
                    .toArray();
            List<String> texts =
                    pieces.stream().flatMap(piece -> piece.texts().stream()).toList();
            stacked.add(new Column(model.name(), model.unit(), model.type(), Series.of(numbers), texts));
        }
        return new Table(parts.get(0).name(), stacked);
    }

    /** The length of each column. */
    public int rows() {
        return columns.get(0).size();
    }

    /** The column with this heading, if there is one. */
    public Optional<Column> find(String heading) {
        return columns.stream().filter(column -> column.name().equals(heading)).findFirst();
    }

    /**
     * The column with this heading.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Column column(String heading) {
        return find(heading)
                .orElseThrow(() -> new IllegalArgumentException("table " + name + " has no column " + heading));
    }

    /**
     * Whether it has a column of numbers under each of these headings.
     *
     * @since 1.3
     */
    public boolean hasNumbers(String... headings) {
        return Arrays.stream(headings)
                .allMatch(heading -> find(heading)
                        .filter(column -> column.type() != Column.Type.TEXT)
                        .isPresent());
    }

    /**
     * This table with only these rows, counted from 0, in the order given.
     *
     * @since 1.3
     */
    public Table select(int... rows) {
        List<Column> selected = new ArrayList<>();
        for (Column column : columns) {
            boolean text = column.type() == Column.Type.TEXT;
            double[] numbers = new double[text ? 0 : rows.length];
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = column.get(rows[i]);
            }
            List<String> texts =
                    text ? Arrays.stream(rows).mapToObj(column.texts()::get).toList() : List.of();
            selected.add(new Column(column.name(), column.unit(), column.type(), Series.of(numbers), texts));
        }
        return new Table(name, selected);
    }
}
