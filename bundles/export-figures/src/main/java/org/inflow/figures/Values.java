package org.inflow.figures;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Curve;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;

/** Small operations on arrays of plotted values. Plain loops, since a report is written before the JIT has warmed up. */
final class Values {
    /** A smaller relative change is within the usual errors, and must not fill an axis. */
    private static final double LEAST_SPAN = 0.02;

    private Values() {}

    static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }

    static double[] pick(Column column, int[] rows) {
        return pick(column, rows, 1);
    }

    static double[] pick(Column column, int[] rows, double scale) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = scale * column.get(rows[i]);
        }
        return picked;
    }

    static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Logarithms; NaN where there is none. */
    static double[] log(double[] values) {
        double[] logs = new double[values.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = values[i] > 0 ? Math.log10(values[i]) : Double.NaN;
        }
        return logs;
    }

    static double[] logSize(double[] values) {
        double[] sizes = new double[values.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(values[i]);
        }
        return log(sizes);
    }

    /** Currents for a logarithmic axis, on which the rounding at 0 V would add many decades. */
    static double[] withoutZeroBias(double[] bias, double[] currents) {
        double[] kept = new double[currents.length];
        Arrays.setAll(kept, i -> bias[i] == 0 ? Double.NaN : currents[i]);
        return kept;
    }

    /** The least and the greatest finite value; infinite, and the wrong way round, if there is none. */
    static double[] range(double[] values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (value < low && value > Double.NEGATIVE_INFINITY) {
                low = value;
            }
            if (value > high && value < Double.POSITIVE_INFINITY) {
                high = value;
            }
        }
        return new double[] {low, high};
    }

    static double[] range(Series values) {
        return range(values.toArray());
    }

    /** Whether a curve stays within a share of its height from another. */
    static boolean hides(Curve one, Curve other, double share) {
        double[] range = range(one.y());
        return one.y().size() == other.y().size()
                && IntStream.range(0, one.y().size())
                        .allMatch(i -> Math.abs(one.y().get(i) - other.y().get(i)) <= share * (range[1] - range[0]));
    }

    /** A range, widened to {@link #LEAST_SPAN} of its middle. */
    static double[] widened(double low, double high) {
        return widened(low, high, LEAST_SPAN * Math.abs(low + high) / 2);
    }

    static double[] widenedLogs(double low, double high) {
        return widened(low, high, Math.log10(1 + LEAST_SPAN));
    }

    private static double[] widened(double low, double high, double span) {
        double more = Math.max(0, span - (high - low)) / 2;
        return new double[] {low - more, high + more};
    }

    static boolean varies(Column column) {
        double[] range = range(column.numbers().toArray());
        return range[1] > range[0];
    }

    /** Whether the values are positive and span at least this ratio. */
    static boolean spans(double[] values, double ratio) {
        double[] range = range(values);
        return range[0] > 0 && range[1] >= ratio * range[0];
    }

    static String cell(Column column, int row) {
        return column.type() == Column.Type.TEXT ? column.texts().get(row) : Numbers.rounded(column.get(row), 6);
    }
}
