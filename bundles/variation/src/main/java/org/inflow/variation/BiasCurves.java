package org.inflow.variation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;

/**
 * What a design sweep keeps of each device's bias sweep, and the figures of merit that it reads off a curve without a peak.
 *
 * @param columns by heading, as far as the device came; NaN where a point did not converge
 */
public record BiasCurves(Map<String, Series> columns) {
    public static final BiasCurves NONE = new BiasCurves(Map.of());

    public static final String BIAS = "bias_V";
    public static final String CURRENT = "current_A_cm2";
    static final String CAPACITANCE = "capacitance_F_cm2";
    static final String SHEET = "sheet_density_cm2";

    /** The end is the bias farthest from zero. */
    public static final String END_BIAS = "end_bias_V";

    public static final String END_CURRENT = "end_current_A_cm2";
    public static final String ZERO_CAPACITANCE = "zero_bias_capacitance_F_cm2";
    public static final String END_CAPACITANCE = "end_capacitance_F_cm2";

    /** A capacitance that the bias changes by this factor is a figure of merit, unless the leak passes more at 1 GHz throughout. */
    private static final double TUNING = 1.5;

    private static final double ANGULAR_FREQUENCY = 2 * Math.PI * 1e9;

    private static final Map<String, String> TABLES =
            Map.of(BIAS, IvTable.NAME, CURRENT, IvTable.NAME, CAPACITANCE, "small_signal", SHEET, "sheet_density");

    public static BiasCurves of(Result result) {
        Optional<Column> converged = result.find(IvTable.NAME).flatMap(iv -> iv.find("converged"));
        Map<String, Series> columns = new HashMap<>();
        TABLES.forEach((heading, table) -> result.find(table)
                .flatMap(found -> found.find(heading))
                .map(Column::numbers)
                .filter(values -> converged.isEmpty() || converged.get().size() == values.size())
                .ifPresent(values -> columns.put(
                        heading,
                        Series.of(IntStream.range(0, values.size())
                                .mapToDouble(row ->
                                        converged.isPresent() && converged.get().get(row) == 0
                                                ? Double.NaN
                                                : values.get(row))
                                .toArray()))));
        return new BiasCurves(columns);
    }

    public Series get(String heading) {
        return columns.getOrDefault(heading, Series.of());
    }

    /** NaN if there is none. */
    public double at(String heading, int point) {
        return point >= 0 && point < get(heading).size() ? get(heading).get(point) : Double.NaN;
    }

    /** The first point farthest from zero; of two signs, the positive. */
    public static int end(Series biases) {
        return IntStream.range(0, biases.size())
                .boxed()
                .max(Comparator.comparingDouble((Integer point) -> Math.abs(biases.get(point)))
                        .thenComparingDouble(biases::get))
                .orElse(-1);
    }

    /** NaN unless the biases include 0. */
    public double zeroBiasCapacitance() {
        return at(
                CAPACITANCE,
                IntStream.range(0, get(BIAS).size())
                        .filter(point -> at(BIAS, point) == 0)
                        .findFirst()
                        .orElse(-1));
    }

    /** NaN for a gate, which has next to none once its channel is empty. */
    public double endCapacitance() {
        return columns.containsKey(SHEET) ? Double.NaN : at(CAPACITANCE, end(get(BIAS)));
    }

    /** A gate passes no current. */
    public boolean flows() {
        return !columns.containsKey(SHEET) || get(CURRENT).stream().anyMatch(current -> Math.abs(current) > 0);
    }

    public boolean isTunable() {
        double[] known =
                get(CAPACITANCE).stream().filter(value -> value > 0).sorted().toArray();
        return known.length > 0
                && known[known.length - 1] >= TUNING * known[0]
                && IntStream.range(0, get(BIAS).size())
                        .anyMatch(point -> Math.abs(at(CURRENT, point) / at(BIAS, point))
                                <= ANGULAR_FREQUENCY * at(CAPACITANCE, point));
    }
}
