package org.inflow.figures;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Finds the rows that belong to each point, in the tables that have a column {@code point}. */
final class Points {
    private final Map<String, Map<Integer, int[]>> rows = new HashMap<>();
    private final Map<Integer, Double> biases = new HashMap<>();
    private int count;

    Points(Result result) {
        for (Table table : result.tables()) {
            if (isPerPoint(table)) {
                index(table);
            }
        }
        Optional<Column> swept =
                result.find("iv").flatMap(iv -> iv.find("bias_V")).filter(bias -> bias.type() != Column.Type.TEXT);
        for (int point = 0; swept.isPresent() && point < swept.get().size(); point++) {
            biases.put(point, swept.get().get(point));
        }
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

    int[] rows(Table table, int point) {
        return rows.getOrDefault(table.name(), Map.of()).getOrDefault(point, new int[0]);
    }
}
