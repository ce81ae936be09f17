package org.inflow.api.device;

import java.util.Arrays;

/**
 * Rising nodes, divided into segments. Coefficients are smooth within a segment, so interpolation must not reach across
 * a segment's end.
 */
public final class Mesh {
    private final double[] nodes;
    private final int[] breaks;

    /**
     * Copies both arrays.
     *
     * @param nodes in nm, strictly rising
     * @param breaks the indices of the nodes at which segments meet, the first and the last included
     */
    public Mesh(double[] nodes, int[] breaks) {
        if (breaks.length < 2 || breaks[0] != 0 || breaks[breaks.length - 1] != nodes.length - 1) {
            throw new IllegalArgumentException("segments must cover the mesh");
        }
        for (int i = 1; i < nodes.length; i++) {
            if (!(nodes[i] > nodes[i - 1])) {
                throw new IllegalArgumentException("nodes must rise, but node " + i + " does not");
            }
        }
        this.nodes = nodes.clone();
        this.breaks = breaks.clone();
    }

    /** One segment of equal cells between two positions in nm. */
    public static Mesh uniform(double from, double to, int cells) {
        double[] nodes = new double[cells + 1];
        Arrays.setAll(nodes, i -> i == cells ? to : from + (to - from) * i / cells);
        return new Mesh(nodes, new int[] {0, cells});
    }

    /** One less than the number of nodes. Cell i lies between nodes i and i + 1. */
    public int cells() {
        return nodes.length - 1;
    }

    /** The number of nodes. */
    public int size() {
        return nodes.length;
    }

    /** A node's position in nm, counted from 0. */
    public double node(int index) {
        return nodes[index];
    }

    /** A copy of all positions, in nm. */
    public double[] nodes() {
        return nodes.clone();
    }

    /** A copy of the indices of the nodes at which segments meet, the first and the last included. */
    public int[] breaks() {
        return breaks.clone();
    }

    /** Of a cell, in nm. */
    public double width(int cell) {
        return nodes[cell + 1] - nodes[cell];
    }

    /** From the first node to the last, in nm. */
    public double length() {
        return nodes[cells()] - nodes[0];
    }

    /** The cell that holds x, or the nearest one. */
    public int cellAt(double x) {
        int found = Arrays.binarySearch(nodes, x + 0.0);
        return Math.max(0, Math.min(cells() - 1, found >= 0 ? found : -found - 2));
    }

    /** The mesh seen from its other end: node x becomes -x. */
    public Mesh mirrored() {
        double[] flipped = new double[nodes.length];
        Arrays.setAll(flipped, i -> 0.0 - nodes[cells() - i]);
        int[] flippedBreaks = new int[breaks.length];
        Arrays.setAll(flippedBreaks, i -> cells() - breaks[breaks.length - 1 - i]);
        return new Mesh(flipped, flippedBreaks);
    }
}
