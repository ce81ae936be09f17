package org.inflow.device.physics;

import org.inflow.api.Constants;

/**
 * A uniform semi-infinite lead.
 *
 * @param edge of its band, in eV
 * @param mass in free-electron masses
 */
public record Lead(double edge, double mass) {
    /** k/m where the lead is open, else 0. */
    public double speed(double energy) {
        return Math.sqrt(Math.max(0, energy - edge) / (Constants.KINETIC * mass));
    }

    /** κ/m where the lead is closed, else 0. */
    public double decay(double energy) {
        return Math.sqrt(Math.max(0, edge - energy) / (Constants.KINETIC * mass));
    }
}
