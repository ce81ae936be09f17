package org.inflow.wigner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;

/**
 * Samples of f(x, v), as a table or a field.
 *
 * @param values [position][velocity]
 */
public record PhaseSpace(Column positions, Column velocities, List<double[]> values) {
    /** The most rows that a table of f may have. */
    public static final int MOST_ROWS = 5_000_000;

    /** At most {@code most} of the nodes, evenly picked, both ends among them. */
    public static double[] thinned(Mesh mesh, int most) {
        int stride = (mesh.cells() + most - 2) / (most - 1);
        return IntStream.rangeClosed(0, (mesh.cells() + stride - 1) / stride)
                .mapToDouble(i -> mesh.node(Math.min(mesh.cells(), i * stride)))
                .toArray();
    }

    /** Refuses positions that would make the table too long. */
    public static void checkRows(Plan plan, double rowsEach) {
        double rows = rowsEach * plan.find(Keys.POSITIONS).map(Series::size).orElse(0);
        if (rows > MOST_ROWS) {
            throw plan.refuse(
                    Keys.POSITIONS,
                    "the distribution at these positions would have " + Numbers.brief(rows) + " rows; the limit is "
                            + MOST_ROWS);
        }
    }

    /** Position, velocity and f, with position outermost. */
    public List<Column> columns(String name, String unit) {
        int count = velocities.size();
        double[] x = new double[positions.size() * count];
        double[] v = new double[x.length];
        Arrays.setAll(x, row -> positions.get(row / count));
        Arrays.setAll(v, row -> velocities.get(row % count));
        return List.of(
                Column.real(positions.name(), positions.unit(), x),
                Column.real(velocities.name(), velocities.unit(), v),
                Column.real(
                        name,
                        unit,
                        values.stream().flatMapToDouble(Arrays::stream).toArray()));
    }

    public Field field(String unit, int point) {
        int count = positions.size();
        double[] flat = new double[count * velocities.size()];
        Arrays.setAll(flat, i -> values.get(i % count)[i / count]);
        return new Field("wigner", unit, point, velocities, positions, Series.of(flat));
    }
}
