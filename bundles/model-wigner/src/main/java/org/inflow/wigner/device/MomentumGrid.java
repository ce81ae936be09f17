package org.inflow.wigner.device;

import java.util.stream.IntStream;
import org.inflow.api.Constants;

/**
 * The wave numbers k = (j + 1/2)·2π/Y for j = -N/2..N/2-1, and their conjugate, the relative coordinate y = mY/N.
 *
 * @param coherenceLength Y in nm
 * @param points N, even
 * @param mass in free-electron masses
 */
record MomentumGrid(double coherenceLength, int points, double mass) {
    /** The share of the half range of y, next to y = 0, that the absorber leaves alone. */
    private static final double CLEAR = 0.1;

    /** Where Manolopoulos's transmission-free absorbing potential has its pole. */
    private static final double POLE = 2.622;

    private static final double STRENGTH = 6;

    /** ħ²/2m in eV nm². */
    double kinetic() {
        return Constants.KINETIC / mass;
    }

    double[] waveNumbers() {
        return IntStream.range(0, points)
                .mapToDouble(j -> (j + 0.5 - points / 2.0) * 2 * Math.PI / coherenceLength)
                .toArray();
    }

    /** The step in y. */
    double step() {
        return coherenceLength / points;
    }

    double largestWaveNumber() {
        return Math.PI / step();
    }

    /**
     * The absorbing potential W at y = mY/N, in eV. Its pole at Y/2 stops fast electrons however weak it is elsewhere, and
     * its quartic onset neither reflects slow ones nor dephases a resonance.
     */
    double absorber(int m) {
        double depth = (2.0 * m / points - CLEAR) / (1 - CLEAR);
        if (depth <= 0) {
            return 0;
        }
        double before = POLE * (1 - depth);
        double after = POLE * (1 + depth);
        double shape = 4 / (before * before) + 4 / (after * after) - 8 / (POLE * POLE);
        double waveNumber = 4 * Math.PI / ((1 - CLEAR) * coherenceLength);
        double ceiling = kinetic() * largestWaveNumber() * largestWaveNumber();
        return Math.min(ceiling, STRENGTH * 2 * kinetic() * waveNumber * waveNumber * shape * depth * depth);
    }
}
