package org.inflow.materials;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers by row and column, written as text with the headings in the first row and column. */
final class Grid {
    private final List<String> columns;
    private final Map<String, List<String>> rows = new HashMap<>();

    Grid(String text) {
        List<List<String>> lines =
                text.lines().map(line -> List.of(line.strip().split(" +"))).toList();
        columns = lines.get(0);
        lines.subList(1, lines.size()).forEach(line -> rows.put(line.get(0), line));
    }

    boolean hasRow(String row) {
        return rows.containsKey(row);
    }

    boolean hasColumn(String column) {
        return columns.contains(column);
    }

    double get(String row, String column) {
        List<String> cells = rows.get(row);
        if (cells == null) {
            throw new IllegalArgumentException("no row " + row);
        }
        return Double.parseDouble(cells.get(columns.indexOf(column)));
    }
}
