package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** Curves from the tables that have a row for each row of {@code iv}. */
record AgainstBias(Result result, Table iv) {
    static final Axis BIAS = Axis.of("Bias (V)", false);

    /** None unless the result has a bias sweep. */
    static List<Chart> charts(Result result, Function<AgainstBias, List<Chart>> charts) {
        return of(result).map(charts).orElse(List.of());
    }

    static Optional<AgainstBias> of(Result result) {
        return result.find("iv").filter(IvCharts::isCurve).map(iv -> new AgainstBias(result, iv));
    }

    Curve curve(String name, int colour, double[] values) {
        return Curve.of(name, colour, values("iv", "bias_V", 1), values);
    }

    /** A derivative has no value across a jump, so each branch is a curve of its own. */
    List<Curve> branches(double[] values) {
        double[] bias = values("iv", "bias_V", 1);
        List<Curve> curves = new ArrayList<>();
        double[] branch = values("small_signal", "branch", 1);
        boolean turns =
                IntStream.range(2, bias.length).anyMatch(row -> (bias[row] - bias[row - 1]) * (bias[1] - bias[0]) < 0);
        for (int start = 0, end = 0; start < bias.length; start = end) {
            do {
                end++;
            } while (end < bias.length && branch[end] == branch[start]);
            boolean falling = turns && start > 0 && bias[end - 1] < bias[start - 1];
            curves.add(new Curve(
                    !turns ? "" : falling ? IvCharts.FALLING : IvCharts.RISING,
                    Curve.styleFor(bias.length),
                    falling ? Palette.ORANGE : Palette.BLUE,
                    Arrays.copyOfRange(bias, start, end),
                    Arrays.copyOfRange(values, start, end)));
        }
        return curves;
    }

    /** A column in the unit shown; NaN where a point did not converge, and throughout if the result lacks it. */
    double[] values(String table, String heading, double scale) {
        Column column = result.find(table)
                .flatMap(found -> found.find(heading))
                .filter(found -> found.numbers().size() == iv.rows())
                .orElse(Column.repeated(heading, "", Double.NaN, iv.rows()));
        double[] values = new double[iv.rows()];
        Arrays.setAll(values, row -> IvCharts.converged(iv, row) ? scale * column.get(row) : Double.NaN);
        return values;
    }
}
