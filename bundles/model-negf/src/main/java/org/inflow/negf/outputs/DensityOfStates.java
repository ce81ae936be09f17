package org.inflow.negf.outputs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.inflow.api.device.Mesh;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.negf.band.Band;
import org.inflow.negf.band.Stack;
import org.inflow.negf.green.Direction;
import org.inflow.negf.green.Recursions;

/**
 * The local density of states at k = 0, -Im G(x, x)/π, for one spin, in 1/(eV nm). It is smoothed over an energy bin, so a
 * state shows with its full weight however narrow it is.
 */
public final class DensityOfStates {
    private static final int BINS = 120;
    private static final int COLUMNS = 161;
    public static final int VALUES = BINS * COLUMNS;

    /** η over the bin's width. At less, a state's height would depend on where in its bin it lies. */
    private static final double SMOOTHING = 0.6;

    private DensityOfStates() {}

    public static Field field(Band band, Recursions recursions, double ceiling, int point) {
        Stack stack = band.stack();
        Mesh mesh = stack.mesh();
        double bottom = band.lowest(0, stack.sides());
        double bin = (ceiling - bottom) / BINS;
        double[] energies = IntStream.range(0, BINS)
                .mapToDouble(i -> bottom + (i + 0.5) * bin)
                .toArray();
        int columns = Math.min(COLUMNS, mesh.size());
        int[] nodes = IntStream.range(0, columns)
                .map(column -> (int) ((long) column * mesh.cells() / (columns - 1)))
                .map(node -> stack.isMirrored() ? mesh.cells() - node : node)
                .toArray();
        double[] values = new double[BINS * columns];
        recursions.inBatches(BINS, (recursion, first, count) -> {
            System.arraycopy(energies, first, recursion.energy().re(), 0, count);
            Arrays.fill(recursion.transverse().re(), 0, count, 0);
            // 2G(E + iη) - G(E + 2iη) has tails that fall as 1/E⁴, so that barriers stay dark.
            for (int multiple = 1; multiple <= 2; multiple++) {
                recursion.beginRelaxing(band, count, multiple * SMOOTHING * bin);
                recursion.fromLead(Direction.RIGHTWARDS, mesh.cells());
                recursion.fromLead(Direction.LEFTWARDS, 0);
                for (int column = 0; column < columns; column++) {
                    for (int lane = 0; lane < count; lane++) {
                        double re = recursion.inverseRe(nodes[column], lane);
                        double im = recursion.inverseIm(nodes[column], lane);
                        values[(first + lane) * columns + column] +=
                                (multiple == 1 ? 2 : -1) * im / (Math.PI * (re * re + im * im));
                    }
                }
            }
        });
        return new Field(
                "ldos",
                "1/(eV nm)",
                point,
                Column.real("energy_eV", "eV", energies),
                Column.real(
                        "x_nm",
                        "nm",
                        Arrays.stream(nodes)
                                .mapToDouble(node -> stack.position(mesh.node(node)))
                                .toArray()),
                Series.of(Arrays.stream(values).map(value -> Math.max(0, value)).toArray()));
    }
}
