package org.inflow.device.physics;

import java.util.Arrays;

/**
 * A resonance too narrow to integrate over in double precision. It is as good as bound, and each terminal fills it in
 * proportion to the width Γ_j that it gives. Terminals 0 and 1 are the two leads.
 */
public final class NarrowState {
    /** Resonances narrower than this, in eV, are treated so. */
    public static final double WIDEST = 1e-9;

    private final double place;
    private final double[] shape;
    private final double[] logShares;
    private final double[] shares;
    private final double width;

    /** @param logWidths ln of each Γ_j in eV, which may lie far below the smallest double */
    public NarrowState(double place, double[] shape, double... logWidths) {
        this.place = place;
        this.shape = shape;
        double widest = Arrays.stream(logWidths).max().orElseThrow();
        // Nothing fills a state that no terminal reaches.
        boolean closed = widest == Double.NEGATIVE_INFINITY;
        double sum = Arrays.stream(logWidths).map(log -> Math.exp(log - widest)).sum();
        logShares = Arrays.stream(logWidths)
                .map(log -> closed ? log : log - widest - Math.log(sum))
                .toArray();
        shares = Arrays.stream(logShares).map(Math::exp).toArray();
        width = closed ? 0 : sum * Math.exp(widest);
    }

    /** Its energy in eV, or the parameter of whatever line through E and k it was found on. */
    public double place() {
        return place;
    }

    /** |φ|² in nm⁻¹, where the model holds its densities. Not a copy. */
    public double[] shape() {
        return shape;
    }

    /** Γ in eV. */
    public double width() {
        return width;
    }

    /** Γ_j/Γ. */
    public double share(int terminal) {
        return shares[terminal];
    }

    /** ln T from lead to lead at the top of the peak: T = 4Γ₀Γ₁/Γ². */
    public double logPeakTransmission() {
        return Math.log(4) + logShares[0] + logShares[1];
    }
}
