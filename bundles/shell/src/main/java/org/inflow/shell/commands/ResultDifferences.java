package org.inflow.shell.commands;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.shell.TextTable;

/** Where two results differ, and by how much. */
final class ResultDifferences {
    private ResultDifferences() {}

    /** One line for each scalar, column or table that differs; none if the results are identical. */
    static List<String> between(Result first, Result second) {
        List<String> lines = new ArrayList<>();
        for (String name : union(first.scalars().keySet().stream(), second.scalars().keySet().stream())) {
            double before = first.scalars().getOrDefault(name, Double.NaN);
            double after = second.scalars().getOrDefault(name, Double.NaN);
            if (Double.compare(before, after) != 0) {
                lines.add(name + ": " + TextTable.number(before) + " -> " + TextTable.number(after));
            }
        }
        for (String name : union(
                first.tables().stream().map(Table::name),
                second.tables().stream().map(Table::name))) {
            int before = first.find(name).map(Table::rows).orElse(0);
            int after = second.find(name).map(Table::rows).orElse(0);
            if (before != after) {
                lines.add(name + ": " + before + " -> " + after + " rows");
            } else if (before > 0) {
                compare(first.table(name), second.table(name), lines);
            }
        }
        if (!first.fields().equals(second.fields())) {
            lines.add("the two-dimensional arrays differ");
        }
        return lines;
    }

    private static void compare(Table first, Table second, List<String> lines) {
        for (String name : union(
                first.columns().stream().map(Column::name),
                second.columns().stream().map(Column::name))) {
            Column before = first.find(name).orElse(null);
            Column after = second.find(name).orElse(null);
            String place = first.name() + "." + name + ": ";
            if (before == null || after == null) {
                lines.add(place + "only in the " + (after == null ? "first" : "second"));
            } else if (!before.texts().equals(after.texts())) {
                lines.add(place + "the texts differ");
            } else if (!before.numbers().equals(after.numbers())) {
                int worst = IntStream.range(0, before.size())
                        .boxed()
                        .max(Comparator.comparingDouble(row -> Double.compare(before.get(row), after.get(row)) == 0
                                ? -1
                                : Math.abs(before.get(row) - after.get(row))))
                        .orElseThrow();
                lines.add(place + "differs most in row " + (worst + 1) + ", by "
                        + Numbers.brief(after.get(worst) - before.get(worst)) + " from "
                        + TextTable.number(before.get(worst)));
            }
        }
    }

    private static List<String> union(Stream<String> first, Stream<String> second) {
        return Stream.concat(first, second).distinct().toList();
    }
}
