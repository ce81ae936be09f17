package org.inflow.numerics;

import java.util.Arrays;
import org.inflow.api.device.Mesh;

/** Lagrange interpolation from the nodes of a mesh to fixed positions. A stencil stays within its segment. */
public final class Interpolation {
    private final int[] first;
    private final double[][] weights;

    /** @param points nodes in a stencil, which is the order; fewer are used in a short segment */
    public Interpolation(Mesh mesh, double[] positions, int points) {
        first = new int[positions.length];
        weights = new double[positions.length][];
        int[] breaks = mesh.breaks();
        for (int i = 0; i < positions.length; i++) {
            int cell = mesh.cellAt(positions[i]);
            int found = Arrays.binarySearch(breaks, cell);
            int segment = found >= 0 ? found : -found - 2;
            int size = Math.min(points, breaks[segment + 1] - breaks[segment] + 1);
            first[i] = Math.max(breaks[segment], Math.min(cell + 1 - size / 2, breaks[segment + 1] + 1 - size));
            weights[i] = lagrange(mesh, first[i], size, positions[i]);
        }
    }

    private static double[] lagrange(Mesh mesh, int first, int size, double x) {
        double[] weights = new double[size];
        for (int j = 0; j < size; j++) {
            double above = 1;
            double below = 1;
            for (int k = 0; k < size; k++) {
                if (k != j) {
                    above *= x - mesh.node(first + k);
                    below *= mesh.node(first + j) - mesh.node(first + k);
                }
            }
            weights[j] = above / below;
        }
        return weights;
    }

    public double[] apply(double[] nodal) {
        double[] values = new double[first.length];
        for (int i = 0; i < values.length; i++) {
            double[] row = weights[i];
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                sum += row[j] * nodal[first[i] + j];
            }
            values[i] = sum;
        }
        return values;
    }

    /** The first node in the stencil of a position. */
    public int first(int position) {
        return first[position];
    }

    public int size(int position) {
        return weights[position].length;
    }

    /** Adds a multiple of a position's weights to an array whose element 0 belongs to node {@code offset}. */
    public void scatter(int position, double factor, double[] into, int offset) {
        for (int j = 0; j < weights[position].length; j++) {
            into[first[position] + j - offset] += factor * weights[position][j];
        }
    }

    /** The weights that integrate nodal values over the mesh, to the order {@code points}. */
    public static double[] integrationWeights(Mesh mesh, int points) {
        GaussRule rule = new GaussRule((points + 1) / 2);
        Interpolation inside = new Interpolation(mesh, rule.spread(mesh), points);
        double[] total = new double[mesh.size()];
        for (int i = 0; i < inside.first.length; i++) {
            inside.scatter(i, rule.weight(i % rule.size()) * mesh.width(i / rule.size()), total, 0);
        }
        return total;
    }
}
