package org.inflow.shell;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.inflow.api.Numbers;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** Rows of text in aligned columns. */
public final class TextTable {
    private static final int DIGITS = 6;

    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet rightAligned = new BitSet();

    /** A table with these headings, or with none. */
    public TextTable(String... headings) {
        if (headings.length > 0) {
            row(headings);
        }
    }

    /** A result's table. The middle of one longer than {@code most} rows is left out. */
    public static TextTable of(Table table, int most) {
        List<Column> columns = table.columns();
        TextTable text = new TextTable(columns.stream().map(Column::name).toArray(String[]::new));
        for (int i = 0; i < columns.size(); i++) {
            text.rightAligned.set(i, columns.get(i).type() != Column.Type.TEXT);
        }
        for (int row = 0; row < table.rows(); row++) {
            int shown = row;
            if (table.rows() <= most || row < most / 2 || row >= table.rows() - most / 2) {
                text.row(columns.stream().map(column -> cell(column, shown)).toArray(String[]::new));
            } else if (row == most / 2) {
                text.row(columns.stream().map(column -> "...").toArray(String[]::new));
            }
        }
        return text;
    }

    private static String cell(Column column, int row) {
        return switch (column.type()) {
            case TEXT -> column.texts().get(row);
            case INTEGER -> Double.isNaN(column.get(row)) ? "-" : Long.toString((long) column.get(row));
            case REAL -> number(column.get(row));
        };
    }

    public static String number(double value) {
        return Double.isNaN(value) ? "-" : Numbers.rounded(value, DIGITS);
    }

    /** A user's text without the control characters that would break a row or command the terminal. */
    public static String plain(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}+", " ") : text;
    }

    public TextTable row(String... cells) {
        rows.add(Arrays.stream(cells).map(TextTable::plain).toList());
        return this;
    }

    public void print(PrintStream out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(rightAligned.get(i) ? padding : "").append(row.get(i));
                line.append(rightAligned.get(i) ? "" : padding).append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        out.print(text);
    }
}
