package org.inflow.numerics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.Constants;
import org.inflow.api.device.Profile;

/**
 * The quasi-static capacitance: the largest charge that one more volt moves across any plane. By Gauss's law that charge
 * is the change of the displacement there, so C = max |ε ∂²V/∂x∂(bias)|. Between two plates this is ε/d.
 */
public final class Capacitance {
    /** ε₀ over one nm, in F/cm². q²/ε₀ is {@link Constants#COULOMB}. */
    private static final double VACUUM = Constants.CHARGE / Constants.COULOMB * Constants.PER_CM2;

    /** ∫ dx/ε over each cell, in nm. */
    private final double[] gaps;

    private final double[] middles;

    /** @param nodes rising, in nm */
    public Capacitance(Profile permittivity, double[] nodes) {
        gaps = new double[nodes.length - 1];
        middles = IntStream.range(0, gaps.length)
                .mapToDouble(cell -> (nodes[cell] + nodes[cell + 1]) / 2)
                .toArray();
        // Cut at the interfaces, since a cell of a uniform mesh can straddle one.
        double[] cuts = DoubleStream.concat(Arrays.stream(nodes), Arrays.stream(permittivity.corners()))
                .filter(x -> x >= nodes[0] && x <= nodes[gaps.length])
                .sorted()
                .toArray();
        for (int cut = 1, cell = 0; cut < cuts.length; cut++) {
            cell += cuts[cut] > nodes[cell + 1] ? 1 : 0;
            gaps[cell] += (cuts[cut] - cuts[cut - 1]) / permittivity.at((cuts[cut] + cuts[cut - 1]) / 2);
        }
    }

    /**
     * In F/cm²; NaN if the potential does not follow the bias at all.
     *
     * @param response the change of the potential energy at each node, in eV for each volt of bias
     */
    public double of(double[] response) {
        double largest = 0;
        for (int cell = 0; cell < gaps.length; cell++) {
            largest = Math.max(largest, Math.abs(response[cell + 1] - response[cell]) / gaps[cell]);
        }
        return largest > 0 ? VACUUM * largest : Double.NaN;
    }

    /** The displacement in C/cm² at a position in nm, for a change of the potential energy at the nodes. */
    public double displacement(double[] response, double x) {
        int found = Arrays.binarySearch(middles, x);
        int cell = Math.max(0, Math.min(gaps.length - 2, found >= 0 ? found : -found - 2));
        double before = (response[cell] - response[cell + 1]) / gaps[cell];
        double after = (response[cell + 1] - response[cell + 2]) / gaps[cell + 1];
        return VACUUM * (before + (after - before) * (x - middles[cell]) / (middles[cell + 1] - middles[cell]));
    }
}
