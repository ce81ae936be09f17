package org.inflow.export.spice;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.inflow.api.Constants;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** A bias sweep reduced to one current and one capacitance at each bias. */
final class Characteristic {
    /** In A and F, by the bias in V. */
    final NavigableMap<Double, Double> currents = new TreeMap<>(Map.of(0.0, 0.0));

    final NavigableMap<Double, Double> capacitances = new TreeMap<>();

    /** kT in eV. */
    final double thermal;

    private final Map<Double, Integer> points = new TreeMap<>();
    private final Column bias;
    private final Optional<Column> branch;

    /** Keeps the converged points. In a bistable range, only those from before the sweep turned back. */
    Characteristic(Result result, double kelvin) {
        Table iv = result.table(IvTable.NAME);
        thermal = Constants.BOLTZMANN * kelvin;
        bias = iv.column("bias_V");
        branch = result.find("small_signal").flatMap(table -> table.find("branch"));
        Optional<Column> capacitance = result.find("small_signal").flatMap(table -> table.find("capacitance_F"));
        double from = result.scalars().getOrDefault("hysteresis_from_V", Double.NaN);
        double to = result.scalars().getOrDefault("hysteresis_to_V", Double.NaN);
        double heading = 0;
        for (int row = 0; row < iv.rows(); row++) {
            // Adding 0 turns -0 into the 0 that the maps know.
            double volts = bias.get(row) + 0.0;
            if (volts >= from && volts <= to) {
                double step = volts - (row == 0 ? 0 : bias.get(row - 1));
                heading = heading == 0 ? step : heading;
                if (step * heading < 0) {
                    continue;
                }
            }
            if (iv.column("converged").get(row) != 0
                    && Double.isFinite(iv.column("current_A").get(row))) {
                currents.putIfAbsent(volts, iv.column("current_A").get(row));
                points.putIfAbsent(volts, row);
                if (capacitance.isPresent() && capacitance.get().get(row) > 0) {
                    capacitances.putIfAbsent(volts, capacitance.get().get(row));
                }
            }
        }
    }

    /** Whether the sweep went from one of two biases to the other by a jump. A new branch also begins where it turns. */
    boolean jumps(double one, double other) {
        int first = Math.min(points.getOrDefault(one, -1), points.getOrDefault(other, -1));
        return first >= 0
                && branch.isPresent()
                && (keeps(one, first + 1) || keeps(other, first + 1))
                && branch.get().get(first) != branch.get().get(first + 1)
                && (first == 0
                        || (bias.get(first + 1) - bias.get(first)) * (bias.get(first) - bias.get(first - 1)) > 0);
    }

    /** Whether a point of the sweep is the one that stands for its bias. */
    boolean keeps(double volts, int point) {
        return points.getOrDefault(volts, -1) == point;
    }
}
