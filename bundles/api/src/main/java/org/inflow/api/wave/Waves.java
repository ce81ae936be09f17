package org.inflow.api.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Scattering states for a batch of energies, each array holding one element, or lane, per energy.
 *
 * <p>A solver starts from ψ = 1 at the last node and reports the incident amplitude that this takes. That amplitude is
 * smooth in E however sharp a resonance is, and its zeros are the poles. Rows count from the left ghost, if there is
 * one. To survive thick barriers a solver calls {@link #rescale}: the true value in a row is the stored one times
 * exp({@link #logScale}).
 */
public final class Waves {
    private final int lanes;
    private final double[][] re;
    private final double[][] im;
    private final double[] incidentRe;
    private final double[] incidentIm;
    private final double[] leftSpeed;
    private final double[] rightSpeed;
    private final List<double[]> scratch = new ArrayList<>();
    private final List<double[]> scales = new ArrayList<>();
    private final double[][] scaleOfRow;
    private final List<Ghosts> ends = new ArrayList<>();
    private int rescalings;

    /**
     * Space for one thread's batches.
     *
     * @param rows the mesh's nodes, and the {@link Discretisation#ghosts ghosts} of both ends
     * @param lanes the most energies in a batch
     */
    public Waves(int rows, int lanes) {
        this.lanes = lanes;
        re = new double[rows][lanes];
        im = new double[rows][lanes];
        incidentRe = new double[lanes];
        incidentIm = new double[lanes];
        leftSpeed = new double[lanes];
        rightSpeed = new double[lanes];
        scales.add(new double[lanes]);
        scaleOfRow = new double[rows][];
        Arrays.fill(scaleOfRow, scales.get(0));
    }

    /** The number of nodes, ghosts included. */
    public int rows() {
        return re.length;
    }

    /** The length of every array: the most energies in a batch. */
    public int lanes() {
        return lanes;
    }

    /** The real part of ψ in a row, on that row's {@link #logScale scale}. The solver writes into this array. */
    public double[] re(int row) {
        return re[row];
    }

    /** The imaginary part that goes with {@link #re}. */
    public double[] im(int row) {
        return im[row];
    }

    /** The incident amplitude at the first node, on the scale of row 0. */
    public double[] incidentRe() {
        return incidentRe;
    }

    /** The imaginary part that goes with {@link #incidentRe}. */
    public double[] incidentIm() {
        return incidentIm;
    }

    /** The flux of a unit wave in the left lead as k/m, in nm⁻¹ per free-electron mass. */
    public double[] leftSpeed() {
        return leftSpeed;
    }

    /** Likewise in the right lead; 0 where it is closed. */
    public double[] rightSpeed() {
        return rightSpeed;
    }

    /** Numbered arrays for the solver's own use, allocated once. */
    public double[] scratch(int index) {
        while (scratch.size() <= index) {
            scratch.add(new double[lanes]);
        }
        return scratch.get(index);
    }

    /** Space for the ghosts of end 0 (left) or 1 (right), allocated once. */
    public Ghosts ghosts(int end, int reach) {
        while (ends.size() <= end) {
            ends.add(new Ghosts(reach, lanes));
        }
        return ends.get(end);
    }

    /**
     * The natural logarithm of the factor by which a row was divided. Rows that share a scale return the same array.
     */
    public double[] logScale(int row) {
        return scaleOfRow[row];
    }

    /**
     * Records that this row and all to its left are stored divided by a further factor. Calls go from right to left.
     *
     * @param divisor positive, for each lane
     */
    public void rescale(int row, double[] divisor, int count) {
        double[] before = scales.get(rescalings++);
        if (scales.size() == rescalings) {
            scales.add(new double[lanes]);
        }
        double[] after = scales.get(rescalings);
        for (int lane = 0; lane < count; lane++) {
            after[lane] = before[lane] + Math.log(divisor[lane]);
        }
        Arrays.fill(scaleOfRow, 0, row + 1, after);
    }

    /** Forgets all rescaling. The model calls this before each solve. */
    public void reset() {
        if (rescalings > 0) {
            Arrays.fill(scaleOfRow, scales.get(0));
            rescalings = 0;
        }
    }
}
