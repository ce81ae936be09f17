package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Finds the rows that belong to each point, in the tables that have a column {@code point}. */
final class Points {
    private final Map<String, Map<Integer, int[]>> rows = new HashMap<>();
    private final Map<Integer, Double> biases = new HashMap<>();
    private final Result result;
    private int count;

    Points(Result result) {
        this.result = result;
        for (Table table : result.tables()) {
            if (isPerPoint(table)) {
                index(table);
            }
        }
        result.iv()
                .map(IvTable::biases)
                .ifPresent(swept ->
                        IntStream.range(0, swept.size()).forEach(point -> biases.put(point, swept.get(point))));
        for (Field field : result.fields()) {
            count = count > 0 || field.point() > 0 ? Math.max(count, field.point() + 1) : 0;
        }
    }

    static boolean isPerPoint(Table table) {
        return table.find("point")
                .filter(column -> column.type() == Column.Type.INTEGER)
                .isPresent();
    }

    private void index(Table table) {
        double[] point = table.column("point").numbers().toArray();
        Optional<Column> bias = table.find("bias_V").filter(column -> column.type() != Column.Type.TEXT);
        Map<Integer, int[]> byPoint = rows.computeIfAbsent(table.name(), name -> new HashMap<>());
        for (int start = 0, end = 0; start < point.length; start = end) {
            do {
                end++;
            } while (end < point.length && point[end] == point[start]);
            int index = (int) point[start];
            int[] earlier = byPoint.getOrDefault(index, new int[0]);
            int[] all = Arrays.copyOf(earlier, earlier.length + end - start);
            for (int row = start; row < end; row++) {
                all[earlier.length + row - start] = row;
            }
            byPoint.put(index, all);
            count = Math.max(count, index + 1);
            if (bias.isPresent()) {
                biases.putIfAbsent(index, bias.get().get(start));
            }
        }
    }

    int count() {
        return count;
    }

    double bias(int point) {
        return biases.getOrDefault(point, Double.NaN);
    }

    /** The result as {@link org.inflow.api.figure.Figure#ofPoint} sees it. */
    Result only(int point) {
        List<Table> tables = new ArrayList<>();
        for (Table table : result.tables()) {
            Map<Integer, int[]> byPoint = rows.get(table.name());
            if (byPoint != null) {
                tables.add(table.select(byPoint.getOrDefault(point, new int[0])));
            } else {
                tables.add(table.name().equals(IvTable.NAME) && point < table.rows() ? table.select(point) : table);
            }
        }
        List<Field> fields =
                result.fields().stream().filter(field -> field.point() == point).toList();
        return new Result(
                result.title(),
                result.deck(),
                tables,
                fields,
                result.scalars(),
                result.warnings(),
                result.failures(),
                result.provenance(),
                result.solveSeconds());
    }
}
