package org.inflow.analyses.figures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Table;

/** The numbers of columns as plots need them. */
final class Cells {
    private Cells() {}

    static double[] of(Table table, String heading, double scale) {
        double[] values = table.column(heading).numbers().toArray();
        Arrays.setAll(values, row -> scale * values[row]);
        return values;
    }

    /** NaN where there is no logarithm. */
    static double[] logs(Table table, String heading, double scale) {
        return Arrays.stream(of(table, heading, scale))
                .map(value -> value > 0 ? Math.log10(value) : Double.NaN)
                .toArray();
    }

    /** Of the finite values. Its ends are infinite, and the wrong way round, if there is none. */
    static DoubleSummaryStatistics range(Series values) {
        return values.stream().filter(Double::isFinite).summaryStatistics();
    }

    static Table where(Table table, IntPredicate row) {
        return table.select(IntStream.range(0, table.rows()).filter(row).toArray());
    }
}
