package org.inflow.wigner.periodic;

import java.util.List;
import org.inflow.wigner.march.Distribution;

/** A solved periodic problem, whether on one lattice of velocities or on all. */
interface Solution {
    /** f on one lattice, or on several merged. */
    Distribution distribution();

    /** f at a position, on the velocities of {@link #distribution}. */
    default double[] at(double x) {
        return distribution().at(x);
    }

    /** Density and current at the positions asked for, as two rows. */
    default double[][] moments(double[] positions) {
        double[][] moments = new double[2][positions.length];
        for (int i = 0; i < positions.length; i++) {
            double[] f = at(positions[i]);
            moments[0][i] = Distribution.sum(f);
            moments[1][i] = distribution().flux(f);
        }
        return moments;
    }

    /** The weight of one velocity in a sum over them: 1 on a lattice, and their spacing for a continuum. */
    default double weight() {
        return 1;
    }

    default List<String> warnings() {
        return List.of();
    }
}
