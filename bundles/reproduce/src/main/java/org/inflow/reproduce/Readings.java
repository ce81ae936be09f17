package org.inflow.reproduce;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;

/** Takes numbers from results. */
final class Readings {
    private Readings() {}

    static double[] of(Result result, String table, String heading) {
        return result.table(table).column(heading).numbers().toArray();
    }

    /** The rows of a column at one bias. */
    static Column at(Result result, double bias, String table, String heading) {
        Column biases = result.table(table).column("bias_V");
        Column column = result.table(table).column(heading);
        return Column.real(
                heading,
                column.unit(),
                IntStream.range(0, column.size())
                        .filter(row -> Math.abs(biases.get(row) - bias) < 1e-9)
                        .mapToDouble(column::get)
                        .toArray());
    }

    static Column[] iv(Result result) {
        return new Column[] {
            result.table(IvTable.NAME).column("bias_V"),
            result.table(IvTable.NAME).column("current_A_cm2")
        };
    }

    static Column[] profile(Result result, double bias) {
        return Stream.of("x_nm", "potential_eV", "density_cm3")
                .map(heading -> at(result, bias, "profile", heading))
                .toArray(Column[]::new);
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** The largest difference over the largest value. */
    static double gap(Column a, Column b) {
        return largest(IntStream.range(0, a.size())
                        .mapToDouble(row -> a.get(row) - b.get(row))
                        .toArray())
                / largest(b.numbers().toArray());
    }

    static double order(double coarse, double fine, double refinement) {
        return Math.log(coarse / fine) / Math.log(refinement);
    }

    static String percent(double share) {
        return Numbers.rounded(100 * share, 2) + "%";
    }

    static Series steps(int count, double last) {
        return Series.of(IntStream.rangeClosed(0, count)
                .mapToDouble(i -> Math.rint(1e9 * last * i / count) / 1e9)
                .toArray());
    }
}
