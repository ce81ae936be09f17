package org.inflow.api.wave;

import java.util.Arrays;
import java.util.List;

/**
 * One end of the mesh for a batch of energies. Nodes count inwards from the end, 0, 1, ..., and ghosts outwards, 1, 2,
 * ..., so both ends look alike:
 *
 * <pre>ghost[g] = Σ weight(g, n)·ψ[n] + source(g)·incident amplitude</pre>
 *
 * Each array has one element per energy. Weights and sources start at zero.
 */
public final class Ghosts {
    private final int reach;
    private final double[][] kinetic;
    private final double[][] weightRe;
    private final double[][] weightIm;
    private final double[][] sourceRe;
    private final double[][] sourceIm;
    private final double[] flux;

    /**
     * Space for one end.
     *
     * @param reach the stencil's: there are ghosts 1 to {@code reach}, and nodes 0 to {@code reach}
     * @param lanes the most energies in a batch
     */
    public Ghosts(int reach, int lanes) {
        this.reach = reach;
        kinetic = new double[reach + 1][lanes];
        weightRe = new double[reach * (reach + 1)][lanes];
        weightIm = new double[reach * (reach + 1)][lanes];
        sourceRe = new double[reach][lanes];
        sourceIm = new double[reach][lanes];
        flux = new double[lanes];
    }

    /** Given: (kh)² = 2m(E - V)h²/ħ² at nodes 0 to the reach. The lead has node 0's, negative if it is closed. */
    public double[] kinetic(int node) {
        return kinetic[node];
    }

    /** To fill in: the real part of the weight that a node, from 0, has in a ghost, from 1. */
    public double[] weightRe(int ghost, int node) {
        return weightRe[(ghost - 1) * (reach + 1) + node];
    }

    /** To fill in: the imaginary part that goes with {@link #weightRe}. */
    public double[] weightIm(int ghost, int node) {
        return weightIm[(ghost - 1) * (reach + 1) + node];
    }

    /** To fill in: the real part of what a unit incident wave adds to a ghost, counted from 1. */
    public double[] sourceRe(int ghost) {
        return sourceRe[ghost - 1];
    }

    /** To fill in: the imaginary part that goes with {@link #sourceRe}. */
    public double[] sourceIm(int ghost) {
        return sourceIm[ghost - 1];
    }

    /** The flux of a unit wave in the lead, as kh. It starts at the continuum's value, or 0 in a closed lead. */
    public double[] flux() {
        return flux;
    }

    /** Sets the starting values, once {@link #kinetic} is filled. */
    public void reset(int count) {
        for (double[][] rows : List.of(weightRe, weightIm, sourceRe, sourceIm)) {
            for (double[] row : rows) {
                Arrays.fill(row, 0, count, 0);
            }
        }
        for (int lane = 0; lane < count; lane++) {
            flux[lane] = Math.sqrt(Math.max(0, kinetic[0][lane]));
        }
    }
}
