package org.inflow.api.result;

import org.inflow.api.plan.Series;

/**
 * An array over two axes, such as f(x, v).
 *
 * @param name a plain word, the same at every point
 * @param unit of the values; empty for pure numbers
 * @param point the index of the point that it belongs to: its row in the table {@code iv}
 * @param rows the coordinate of each row
 * @param columns the coordinate of each column
 * @param values row after row
 */
public record Field(String name, String unit, int point, Column rows, Column columns, Series values) {
    public Field {
        if ((long) rows.size() * columns.size() != values.size()) {
            throw new IllegalArgumentException("field " + name + " does not match its axes");
        }
    }

    /** The value in a row and a column, both counted from 0. */
    public double get(int row, int column) {
        return values.get(row * columns.size() + column);
    }
}
