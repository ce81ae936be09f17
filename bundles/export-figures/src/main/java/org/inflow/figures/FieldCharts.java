package org.inflow.figures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;

/** Colour maps of arrays over two axes. */
final class FieldCharts {
    /** Momenta at which f stays below this share of its largest value are cropped. */
    private static final double FAINT = 3e-3;

    private FieldCharts() {}

    static Optional<Chart> of(Field field, Optional<String> caption, List<Curve> over) {
        boolean wigner = field.name().startsWith("wigner");
        boolean states = field.name().equals("ldos");
        int[] columns = rising(field.columns());
        int[] rows = rising(field.rows());
        if (rows.length == 0 || columns.length == 0) {
            return Optional.empty();
        }
        double[] all = field.values().toArray();
        double[] range = Values.range(all);
        int[] shown = wigner ? cropped(all, rows, columns.length, FAINT * Math.max(range[1], -range[0])) : rows;
        double[] values = new double[shown.length * columns.length];
        for (int row = 0; row < shown.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                values[row * columns.length + column] = all[shown[row] * columns.length + columns[column]];
            }
        }
        HeatMap.Scale scale = states
                ? HeatMap.Scale.LOG
                : wigner || (range[0] < 0 && range[1] > 0) ? HeatMap.Scale.DIVERGING : HeatMap.Scale.LINEAR;
        HeatMap map = HeatMap.of(
                Labels.of(wigner ? "f" : states ? "LDOS" : field.name(), field.unit()),
                scale,
                positions(field.columns(), columns),
                positions(field.rows(), shown),
                values);
        String title = wigner ? "Wigner function" : states ? "Local density of states" : Labels.name(field.name());
        return Optional.of(
                Chart.of(field.name(), caption.orElse(title), axis(field.columns()), axis(field.rows()), map, over));
    }

    private static Axis axis(Column column) {
        if (column.type() == Column.Type.TEXT) {
            return Axis.naming(Labels.of(column), column.texts());
        }
        return Axis.of(column.name().equals("x_nm") ? "Position (nm)" : Labels.of(column), false);
    }

    private static double[] positions(Column axis, int[] picked) {
        return axis.type() == Column.Type.TEXT
                ? Arrays.stream(picked).asDoubleStream().toArray()
                : Values.pick(axis, picked);
    }

    private static int[] rising(Column axis) {
        int[] order = new int[axis.size()];
        boolean sorted = true;
        for (int i = 1; i < order.length; i++) {
            order[i] = i;
            sorted &= axis.type() == Column.Type.TEXT || axis.get(i) >= axis.get(i - 1);
        }
        return sorted
                ? order
                : Arrays.stream(order)
                        .boxed()
                        .sorted(Comparator.comparingDouble(axis::get))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    /** Drops as many faint rows from the top as from the bottom. */
    private static int[] cropped(double[] values, int[] rows, int width, double faint) {
        int dropped = 0;
        while (rows.length - 2 * dropped > 8
                && isFaint(values, rows[dropped], width, faint)
                && isFaint(values, rows[rows.length - 1 - dropped], width, faint)) {
            dropped++;
        }
        dropped = Math.max(0, dropped - 1);
        return Arrays.copyOfRange(rows, dropped, rows.length - dropped);
    }

    private static boolean isFaint(double[] values, int row, int width, double faint) {
        double[] range = Values.range(Arrays.copyOfRange(values, row * width, (row + 1) * width));
        return Math.max(range[1], -range[0]) < faint;
    }
}
