package org.inflow.api.green;

import java.util.ArrayList;
import java.util.List;

/**
 * The coefficients of one cell of the mesh, for a batch of energies and wave numbers. One thread uses it at a time.
 *
 * @since 1.1
 */
public final class Cell {
    private final int capacity;
    private final List<Lanes> masses = new ArrayList<>();
    private final List<Lanes> kinetics = new ArrayList<>();
    private final List<Lanes> scratch = new ArrayList<>();
    private double width;
    private double reach;
    private boolean real;

    /** A cell with room for a scheme's samples, and for batches of up to {@code capacity} members. */
    public Cell(int samples, int capacity) {
        this.capacity = capacity;
        for (int sample = 0; sample < samples; sample++) {
            masses.add(new Lanes(capacity));
            kinetics.add(new Lanes(capacity));
        }
    }

    /** Sets what {@link #width}, {@link #reach} and {@link #isReal} return. The model calls this. */
    public void describe(double width, double reach, boolean real) {
        this.real = real;
        this.width = width;
        this.reach = reach;
    }

    /** The width h, in nm. */
    public double width() {
        return width;
    }

    /** An upper bound of |mK|h²/c over the batch: the square of the phase across the cell. It can be far above π². */
    public double reach() {
        return reach;
    }

    /** Whether every mass and kinetic energy is real, which a scheme may use to save work. */
    public boolean isReal() {
        return real;
    }

    /** The mass m at one of the scheme's {@link GreenScheme#samples}, in free-electron masses. Do not change it. */
    public Lanes mass(int sample) {
        return masses.get(sample);
    }

    /** The kinetic energy K at a sample, in eV. Do not change it. */
    public Lanes kinetic(int sample) {
        return kinetics.get(sample);
    }

    /** Numbered arrays for the scheme's own use, allocated once. */
    public Lanes scratch(int index) {
        while (scratch.size() <= index) {
            scratch.add(new Lanes(capacity));
        }
        return scratch.get(index);
    }
}
