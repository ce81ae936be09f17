package org.inflow.api.result;

import java.util.Arrays;
import java.util.List;
import org.inflow.api.plan.Series;

/**
 * One column of a table. A number that does not exist is NaN, which files show as an empty cell.
 *
 * @param name the CSV heading, which ends in its unit: {@code bias_V}
 * @param unit for axes and attributes; empty for pure numbers and text
 * @param type how the cells are written
 * @param numbers the cells, unless they are text
 * @param texts the cells of a text column
 */
public record Column(String name, String unit, Type type, Series numbers, List<String> texts) {
    /** How cells are written. A flag is an integer, 1 or 0. */
    public enum Type {
        /** Numbers, with digits enough to read back exactly. */
        REAL,
        /** Whole numbers, held as doubles and written without a fraction. */
        INTEGER,
        /** Text, held in {@link Column#texts}. */
        TEXT
    }

    public Column {
        texts = List.copyOf(texts);
    }

    /** A column of a copy of these numbers. */
    public static Column real(String name, String unit, double... values) {
        return new Column(name, unit, Type.REAL, Series.of(values), List.of());
    }

    /** A column with one number in every row, such as the bias in a point's part of a table. */
    public static Column repeated(String name, String unit, double value, int rows) {
        double[] values = new double[rows];
        Arrays.fill(values, value);
        return real(name, unit, values);
    }

    /** A column of counts, indices or flags, which have no unit. */
    public static Column integer(String name, int... values) {
        return new Column(
                name,
                "",
                Type.INTEGER,
                Series.of(Arrays.stream(values).asDoubleStream().toArray()),
                List.of());
    }

    /** A column of text. Exporters keep it as text, whatever it holds. */
    public static Column text(String name, List<String> values) {
        return new Column(name, "", Type.TEXT, Series.of(), values);
    }

    /** The number of rows. */
    public int size() {
        return type == Type.TEXT ? texts.size() : numbers.size();
    }

    /** The number in a row, counted from 0. A text column has none. */
    public double get(int row) {
        return numbers.get(row);
    }
}
