package org.inflow.analyses.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;

/** Curves from the tables that have a row for each row of {@code iv}. */
record AgainstBias(Result result, IvTable iv) {
    static final Axis BIAS = Axis.of("Bias (V)", false);

    /** None unless the result has a bias sweep. */
    static Optional<AgainstBias> of(Result result) {
        return result.iv().filter(iv -> iv.table().rows() > 1).map(iv -> new AgainstBias(result, iv));
    }

    Curve curve(String name, Colour colour, double[] values) {
        return Curve.of(name, colour, iv.whereConverged(iv.biases()).toArray(), values);
    }

    /** A derivative has no value across a jump, so each branch is a curve of its own. */
    List<Curve> branches(double[] values) {
        double[] bias = iv.whereConverged(iv.biases()).toArray();
        List<Curve> curves = new ArrayList<>();
        double[] branch = values("small_signal", "branch", 1);
        boolean turns =
                IntStream.range(2, bias.length).anyMatch(row -> (bias[row] - bias[row - 1]) * (bias[1] - bias[0]) < 0);
        Curve.Style style = curve("", Colour.BLUE, values).style();
        for (int start = 0, end = 0; start < bias.length; start = end) {
            do {
                end++;
            } while (end < bias.length && branch[end] == branch[start]);
            boolean falling = turns && start > 0 && bias[end - 1] < bias[start - 1];
            curves.add(new Curve(
                    !turns ? "" : falling ? "← Falling bias" : "Rising bias →",
                    style,
                    falling ? Colour.ORANGE : Colour.BLUE,
                    Arrays.copyOfRange(bias, start, end),
                    Arrays.copyOfRange(values, start, end)));
        }
        return curves;
    }

    /** A column in the unit shown; NaN where a point did not converge, and throughout if the result lacks it. */
    double[] values(String table, String heading, double scale) {
        Series values = result.find(table)
                .flatMap(found -> found.find(heading))
                .map(Column::numbers)
                .orElse(Series.of());
        return iv.whereConverged(values).stream().map(value -> scale * value).toArray();
    }
}
