package org.inflow.api.result;

import java.util.Arrays;
import java.util.List;
import org.inflow.api.plan.Series;

/**
 * One column of a table. A number that does not exist is NaN, which files show as an empty cell.
 *
 * @param name the CSV heading, which ends in its unit: {@code bias_V}
 * @param unit for axes and attributes; empty for pure numbers and text
 * @param numbers the cells, unless they are text
 * @param texts the cells of a text column
 */
public record Column(String name, String unit, Type type, Series numbers, List<String> texts) {
    /** How cells are written. A flag is an integer, 1 or 0. */
    public enum Type {
        REAL,
        INTEGER,
        TEXT
    }

    public Column {
        texts = List.copyOf(texts);
    }

    public static Column real(String name, String unit, double... values) {
        return new Column(name, unit, Type.REAL, Series.of(values), List.of());
    }

    public static Column repeated(String name, String unit, double value, int rows) {
        double[] values = new double[rows];
        Arrays.fill(values, value);
        return real(name, unit, values);
    }

    public static Column integer(String name, int... values) {
        return new Column(
                name,
                "",
                Type.INTEGER,
                Series.of(Arrays.stream(values).asDoubleStream().toArray()),
                List.of());
    }

    public static Column text(String name, List<String> values) {
        return new Column(name, "", Type.TEXT, Series.of(), values);
    }

    public int size() {
        return type == Type.TEXT ? texts.size() : numbers.size();
    }

    public double get(int row) {
        return numbers.get(row);
    }
}
