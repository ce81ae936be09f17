package org.inflow.schrodinger.resonances;

import java.util.Arrays;
import org.inflow.api.Constants;
import org.inflow.api.wave.Waves;
import org.inflow.device.physics.Lead;
import org.inflow.device.physics.NarrowState;
import org.inflow.numerics.Vectors;
import org.inflow.schrodinger.waves.Band;
import org.inflow.schrodinger.waves.Grid;
import org.inflow.schrodinger.waves.Side;

/** Finds a band's {@link NarrowState}s, and the windows that integrals leave around them. */
public final class Trapping {
    private Trapping() {}

    /** The waves that run out through either lead are joined where the state is largest. The flux of each gives its width. */
    public static NarrowState state(Band band, double energy) {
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
                + tail(band.lead(Side.LEFT), energy, raw[grid.ghosts()])
                + tail(band.lead(Side.RIGHT), energy, raw[raw.length - 1 - grid.ghosts()]);
        return new NarrowState(
                energy,
                Vectors.scaled(1 / norm, raw),
                Math.log(2 * Constants.KINETIC * band.lead(Side.LEFT).speed(energy) / norm) - leftward[joint],
                Math.log(2 * Constants.KINETIC * band.lead(Side.RIGHT).speed(energy) / norm) - rightward[joint]);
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

    private static double tail(Lead lead, double energy, double atEnd) {
        return lead.decay(energy) > 0 ? atEnd / (2 * lead.decay(energy) * lead.mass()) : 0;
    }

    /** Half the window, in eV, that integrals leave to a state. */
    static double window(NarrowState state) {
        return Math.max(20 * state.width(), 1e-11);
    }

    /** The fraction of the Lorentzian inside the window. */
    public static double captured(NarrowState state) {
        return 2 / Math.PI * Math.atan2(2 * window(state), state.width());
    }
}
