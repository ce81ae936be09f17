package org.inflow.schrodinger.resonances;

import java.util.Arrays;
import org.inflow.api.Constants;
import org.inflow.api.wave.Waves;
import org.inflow.device.physics.Lead;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Grid;
import org.inflow.schrodinger.waves.Side;

/**
 * A resonance too narrow to integrate over in double precision. It is as good as bound: the waves that run out through
 * either lead are joined where the state is largest, and the flux of each gives its share of the width.
 */
public final class TrappedState {
    /** Resonances narrower than this, in eV, are treated so. */
    public static final double WIDEST = 1e-9;

    private final double energy;
    private final double[] shape;
    /** ln of the widths, in eV, for escape to the left and to the right; they may be far below the smallest double. */
    private final double logLeft;

    private final double logRight;

    public TrappedState(Band band, double energy) {
        this.energy = energy;
        Grid grid = band.grid();
        double[] rightward = outgoing(band, Side.LEFT, energy);
        double[] leftward = outgoing(band, Side.RIGHT, energy);
        int joint = 0;
        for (int row = 0; row < grid.rows(); row++) {
            joint = rightward[row] + leftward[row] > rightward[joint] + leftward[joint] ? row : joint;
        }
        double[] raw = new double[grid.rows()];
        for (int row = 0; row < raw.length; row++) {
            raw[row] = Math.exp(row < joint ? leftward[row] - leftward[joint] : rightward[row] - rightward[joint]);
        }
        double norm = Vectors.dot(grid.weights(), grid.withoutGhosts(raw))
                + tail(band.lead(Side.LEFT), raw[grid.ghosts()])
                + tail(band.lead(Side.RIGHT), raw[raw.length - 1 - grid.ghosts()]);
        shape = Vectors.scaled(1 / norm, raw);
        logLeft = Math.log(2 * Constants.KINETIC * band.lead(Side.LEFT).speed(energy) / norm) - leftward[joint];
        logRight = Math.log(2 * Constants.KINETIC * band.lead(Side.RIGHT).speed(energy) / norm) - rightward[joint];
    }

    /** ln |ψ|² along the device, of the wave that leaves with unit size on the side opposite to {@code from}. */
    private static double[] outgoing(Band band, Side from, double energy) {
        Waves waves = band.solve(from, new double[] {energy}, 1);
        double[] logs = new double[waves.rows()];
        Arrays.setAll(
                logs,
                row -> Math.log(waves.re(row)[0] * waves.re(row)[0] + waves.im(row)[0] * waves.im(row)[0])
                        + 2 * waves.logScale(row)[0]);
        return from.orient(logs);
    }

    private double tail(Lead lead, double atEnd) {
        return lead.decay(energy) > 0 ? atEnd / (2 * lead.decay(energy) * lead.mass()) : 0;
    }

    public double energy() {
        return energy;
    }

    /** |φ|² in nm⁻¹ for each row. */
    public double[] shape() {
        return shape;
    }

    public double width() {
        return Math.exp(logLeft) + Math.exp(logRight);
    }

    /** The fraction of the width that is escape to one side, and so of the state that this side fills. */
    public double share(Side side) {
        return 1 / (1 + Math.exp(side == Side.LEFT ? logRight - logLeft : logLeft - logRight));
    }

    /** ln T at the top of the peak. */
    public double logPeakTransmission() {
        double difference = -Math.abs(logLeft - logRight);
        return Math.log(4) + difference - 2 * Math.log1p(Math.exp(difference));
    }

    /** Half the window, in eV, that integrals leave to this class. */
    public double window() {
        return Math.max(20 * width(), 1e-11);
    }

    /** The fraction of the Lorentzian inside the window. */
    public double captured() {
        return 2 / Math.PI * Math.atan2(2 * window(), width());
    }
}
