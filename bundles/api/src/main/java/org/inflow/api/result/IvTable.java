package org.inflow.api.result;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.plan.Series;

/**
 * A table of current against bias, with a row for each point in the order solved.
 *
 * @since 1.3
 */
public final class IvTable {
    /** The name under which a result holds its own. */
    public static final String NAME = "iv";

    private static final String BIAS = "bias_V";
    private static final String CURRENT = "current_A_cm2";
    private static final double STEEP = 30;

    private final Table table;
    private final Optional<Column> converged;

    private IvTable(Table table) {
        this.table = table;
        converged = table.find("converged").filter(flags -> flags.type() != Column.Type.TEXT);
    }

    /** The view of a table of any name, if it has the numbers {@code bias_V} and {@code current_A_cm2}. */
    public static Optional<IvTable> of(Table table) {
        return table.hasNumbers(BIAS, CURRENT) ? Optional.of(new IvTable(table)) : Optional.empty();
    }

    /** The table, which has any other columns. */
    public Table table() {
        return table;
    }

    /** Across the layers, in V. */
    public Series biases() {
        return table.column(BIAS).numbers();
    }

    /** In A/cm², also of points that did not converge. */
    public Series currents() {
        return table.column(CURRENT).numbers();
    }

    /** Whether the point of a row converged. In a table that does not say, all did. */
    public boolean converged(int row) {
        return converged.isEmpty() || converged.get().get(row) != 0;
    }

    /** Values of the points, with NaN for each that did not converge. All are NaN unless there is one for each row. */
    public Series whereConverged(Series values) {
        double[] kept = new double[table.rows()];
        for (int row = 0; row < kept.length; row++) {
            kept[row] = values.size() == kept.length && converged(row) ? values.get(row) : Double.NaN;
        }
        return Series.of(kept);
    }

    /** Whether J/V changes 30-fold, too much for a linear axis. The range of J itself would grow with finer steps near 0 V. */
    public boolean isSteep() {
        DoubleSummaryStatistics chords = IntStream.range(0, table.rows())
                .filter(this::converged)
                .mapToDouble(row -> Math.abs(currents().get(row) / biases().get(row)))
                .filter(chord -> chord > 0 && Double.isFinite(chord))
                .summaryStatistics();
        return chords.getCount() > 0 && chords.getMax() >= STEEP * chords.getMin();
    }
}
