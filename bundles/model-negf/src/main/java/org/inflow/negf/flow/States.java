package org.inflow.negf.flow;

import java.util.List;
import org.inflow.negf.spectral.Gap;
import org.inflow.negf.spectral.SpectralValues;

/** Some solved states of one t = ck², with their weights in the integral ∫ dE dt/(2πc), in eV/nm². */
final class States {
    final double transverse;
    final double[] energies;
    final double[] weights;
    final SpectralValues values;

    /** Empty for nodes of a rule; else one for each state. */
    final List<Gap> gaps;

    States(double transverse, double[] energies, double[] weights, SpectralValues values, List<Gap> gaps) {
        this.transverse = transverse;
        this.energies = energies;
        this.weights = weights;
        this.values = values;
        this.gaps = gaps;
    }

    int size() {
        return energies.length;
    }
}
