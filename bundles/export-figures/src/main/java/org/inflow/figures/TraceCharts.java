package org.inflow.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** The figures of a traced curve. It starts on a stable branch, and each fold changes the stability. */
final class TraceCharts {
    private TraceCharts() {}

    static boolean isTrace(Table table) {
        return table.name().equals("trace")
                && table.find("bias_V").isPresent()
                && table.find("branch").isPresent();
    }

    static List<Chart> of(Table table) {
        Column bias = table.column("bias_V");
        return table.columns().stream()
                .filter(column -> column.type() == Column.Type.REAL && !column.equals(bias))
                .map(column -> Chart.of(
                        "trace-" + Labels.name(column.name()).toLowerCase(Locale.ROOT),
                        Labels.name(column.name()) + " on every branch",
                        Axis.of(Labels.of(bias), false),
                        Axis.of(Labels.of(column), false),
                        branches(table.column("branch"), bias, column)))
                .toList();
    }

    /** Each branch starts at the last point of the one before, so that the curve has no gaps. */
    private static List<Curve> branches(Column branch, Column x, Column y) {
        List<Curve> curves = new ArrayList<>();
        for (int start = 0, end = 0; start < branch.size(); start = end) {
            do {
                end++;
            } while (end < branch.size() && branch.get(end) == branch.get(start));
            int[] rows = IntStream.range(Math.max(0, start - 1), end).toArray();
            boolean stable = branch.get(start) % 2 == 0;
            curves.add(new Curve(
                    stable ? "Stable" : "Unstable",
                    stable ? Curve.Style.LINE : Curve.Style.DASHED,
                    Colour.BLUE,
                    Values.pick(x, rows),
                    Values.pick(y, rows)));
        }
        return curves;
    }
}
