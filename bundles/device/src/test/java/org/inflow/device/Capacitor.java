package org.inflow.device;

import static org.inflow.device.Bench.DOPING;
import static org.inflow.device.Bench.EPSILON;
import static org.inflow.device.Bench.KT;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.root;
import static org.inflow.device.Bench.stack;
import static org.inflow.device.Bench.undoped;

import org.inflow.api.Constants;
import org.inflow.api.plan.Plan;

/**
 * A high barrier between two Boltzmann gases. In a gas, Poisson's equation has the first integral F² = 2(kT/L)²(exp(-u) +
 * u - 1), with u the band bending over kT and L the Debye length. Fields F are the fall of the band in eV/nm.
 *
 * @param thickness of the barrier
 */
public record Capacitor(double doping, double thickness) {
    public static final Capacitor USUAL = new Capacitor(DOPING, 20);
    public static final double HEIGHT = 2;

    public double debye() {
        return Math.sqrt(EPSILON * KT / (Constants.COULOMB * doping));
    }

    /** The thickness of each gas: enough to screen to round-off. */
    public double contact() {
        return Math.rint(25 * debye());
    }

    public double middle() {
        return contact() + thickness / 2;
    }

    public Plan plan() {
        return stack(doped(contact(), doping), undoped(thickness, HEIGHT), doped(contact(), doping));
    }

    /** In eV, at a face where the band rises out of the gas with this slope. */
    public double bending(double slope) {
        return KT
                * root(
                        u -> Math.signum(u) * Math.sqrt(2 * Math.max(0, Math.expm1(-u) + u)) - slope * debye() / KT,
                        -30,
                        300);
    }

    /** In the barrier. */
    public double field(double bias) {
        return root(field -> field * thickness + bending(field) - bending(-field) - bias, -0.05, 0.05);
    }

    /** Its current in A/cm² is the drop across the barrier in V. */
    public MadeUpModel model() {
        return MadeUpModel.of(bands -> {
            double[] edges = bands.bandEdge(new double[] {middle() - thickness / 4, middle() + thickness / 4});
            return bands.bias() == 0 ? 0 : 2 * (edges[0] - edges[1]);
        });
    }
}
