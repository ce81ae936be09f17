package org.inflow.device.mesh;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.device.Mesh;
import org.inflow.numerics.Interpolation;

/**
 * The places of a mesh at which a quantity that jumps at interfaces is held. A node within a segment has one side, and a
 * node between two segments has two.
 */
public final class Sides {
    /** How far from an interface, in nm, each of its sides is looked at. */
    public static final double INSIDE = 1e-8;

    private final int[] first;
    private final double[] positions;
    private final double[] weights;

    /** @param points the nodes in the stencils that integrate */
    public Sides(Mesh mesh, int points) {
        first = new int[mesh.size() + 1];
        DoubleStream.Builder at = DoubleStream.builder();
        int[] breaks = mesh.breaks();
        for (int node = 0; node < mesh.size(); node++) {
            boolean parts = Arrays.binarySearch(breaks, node) >= 0;
            boolean before = parts && node > 0;
            boolean after = node < mesh.cells();
            if (before) {
                at.add(mesh.node(node) - INSIDE);
            }
            if (after) {
                at.add(mesh.node(node) + (parts ? INSIDE : 0));
            }
            first[node + 1] = first[node] + (before ? 1 : 0) + (after ? 1 : 0);
        }
        positions = at.build().toArray();
        weights = Interpolation.sidedWeights(mesh, points);
    }

    /** For each node its first side, and last the number of sides. Not a copy, like the two below. */
    public int[] first() {
        return first;
    }

    public double[] positions() {
        return positions;
    }

    /** In an integral over x, in nm. */
    public double[] weights() {
        return weights;
    }

    /** Values at the nodes that have the same integral as those at the sides. */
    public double[] integrating(double[] sided) {
        double[] nodal = new double[first.length - 1];
        for (int node = 0; node < nodal.length; node++) {
            int before = first[node];
            int after = first[node + 1] - 1;
            nodal[node] = (weights[before] * sided[before] + weights[after] * sided[after])
                    / (weights[before] + weights[after]);
        }
        return nodal;
    }

    /** The mean of each node's sides, which does not depend on the cells beside it. */
    public double[] means(double[] sided) {
        return IntStream.range(0, first.length - 1)
                .mapToDouble(node -> (sided[first[node]] + sided[first[node + 1] - 1]) / 2)
                .toArray();
    }
}
