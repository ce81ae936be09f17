package org.inflow.api.result;

import org.inflow.api.plan.Series;

/**
 * An array over two axes, such as f(x, v).
 *
 * @param point the index of the point that it belongs to: its row in the table {@code iv}
 * @param values row after row
 */
public record Field(String name, String unit, int point, Column rows, Column columns, Series values) {
    public Field {
        if ((long) rows.size() * columns.size() != values.size()) {
            throw new IllegalArgumentException("field " + name + " does not match its axes");
        }
    }

    public double get(int row, int column) {
        return values.get(row * columns.size() + column);
    }
}
