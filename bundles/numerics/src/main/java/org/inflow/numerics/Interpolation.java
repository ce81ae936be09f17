package org.inflow.numerics;

import java.util.Arrays;
import org.inflow.api.device.Mesh;

/** Lagrange interpolation from the nodes of a mesh to fixed positions. A stencil stays within its segment. */
public final class Interpolation {
    private final int[] first;
    private final int[] segments;
    private final double[][] weights;

    /** @param points nodes in a stencil, which is the order; fewer are used in a short segment */
    public Interpolation(Mesh mesh, double[] positions, int points) {
        first = new int[positions.length];
        segments = new int[positions.length];
        weights = new double[positions.length][];
        int[] breaks = mesh.breaks();
        for (int i = 0; i < positions.length; i++) {
            int cell = mesh.cellAt(positions[i]);
            int found = Arrays.binarySearch(breaks, cell);
            int segment = found >= 0 ? found : -found - 2;
            segments[i] = segment;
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
        return apply(nodal, 0);
    }

    /** The same for a function that may jump between segments, and so has two values at each node where they meet. */
    public double[] applySided(double[] sided) {
        return apply(sided, 1);
    }

    private double[] apply(double[] known, int extraPerSegment) {
        double[] values = new double[first.length];
        for (int i = 0; i < values.length; i++) {
            double[] row = weights[i];
            int start = first[i] + extraPerSegment * segments[i];
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                sum += row[j] * known[start + j];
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
        return weights(mesh, points, 0);
    }

    /** The same for values as {@link #applySided} takes them. */
    public static double[] sidedWeights(Mesh mesh, int points) {
        return weights(mesh, points, 1);
    }

    private static double[] weights(Mesh mesh, int points, int extraPerSegment) {
        GaussRule rule = new GaussRule((points + 1) / 2);
        Interpolation inside = new Interpolation(mesh, rule.spread(mesh), points);
        double[] total = new double[mesh.size() + extraPerSegment * (mesh.breaks().length - 2)];
        for (int i = 0; i < inside.first.length; i++) {
            inside.scatter(
                    i,
                    rule.weight(i % rule.size()) * mesh.width(i / rule.size()),
                    total,
                    -extraPerSegment * inside.segments[i]);
        }
        return total;
    }
}
