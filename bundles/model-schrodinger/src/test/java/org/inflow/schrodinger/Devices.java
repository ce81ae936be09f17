package org.inflow.schrodinger;

import org.inflow.api.Constants;

/** Decks that several tests use. */
final class Devices {
    static final String GAAS = "[defaults]\nmass = 0.067\npermittivity = 11.44\n";

    /** The resistor of Guo, Jiang, Lu and Yao. */
    static final String RESISTOR = "fermi_level = 0.318\n[defaults]\nmass = 0.25\npermittivity = 10\n"
            + layer(4.5, 0, 1e20) + layer(21, 0, 5e19) + layer(4.5, 0, 1e20);

    /** Their diode, with abrupt interfaces and a neutral emitter unless a test sets otherwise. */
    static final String RTD = diode(5, 5, 0.3, 1e18);

    private Devices() {}

    static String layer(double thickness, double bandEdge, double doping) {
        return "[[layer]]\nthickness = " + thickness + "\nband_edge = " + bandEdge + "\ndoping = " + doping + "\n";
    }

    static String diode(double first, double second, double height, double doping) {
        double light = Math.min(5e15, doping);
        return GAAS
                + layer(50, 0, doping)
                + layer(10, 0, light)
                + layer(first, height, light)
                + layer(5, 0, light)
                + layer(second, height, light)
                + layer(10, 0, light)
                + layer(50, 0, doping);
    }

    /** Equal barriers and wells between flat leads, without electrostatics. */
    static String barriers(int count, double barrier, double well, double height, double lead) {
        return GAAS + layer(lead, 0, 1e18) + (layer(barrier, height, 0) + layer(well, 0, 0)).repeat(count - 1)
                + layer(barrier, height, 0) + layer(lead, 0, 1e18) + "[solver]\npoisson = 'none'\n";
    }

    static double waveNumber(double energy) {
        return Math.sqrt(0.067 * Math.abs(energy) / Constants.KINETIC);
    }

    /** ln T of a rectangular barrier, in closed form. */
    static double logBarrier(double energy, double height, double width) {
        double phase = waveNumber(height - energy) * width;
        double mismatch = height * height / (4 * energy * Math.abs(height - energy));
        if (energy == height) {
            return -Math.log1p(Math.pow(waveNumber(height) * width / 2, 2));
        }
        if (energy < height && phase > 30) {
            return -Math.log(mismatch / 4) - 2 * phase;
        }
        return -Math.log1p(mismatch * Math.pow(energy < height ? Math.sinh(phase) : Math.sin(phase), 2));
    }

    /** The lowest level of a square well between endless barriers: k tan(kw/2) = κ. */
    static double groundState(double height, double width) {
        double top = Math.min(height, Math.pow(Math.PI / width, 2) * Constants.KINETIC / 0.067) * (1 - 1e-9);
        return new org.apache.commons.math3.analysis.solvers.BrentSolver(1e-15)
                .solve(
                        200,
                        energy -> waveNumber(energy) * Math.tan(waveNumber(energy) * width / 2)
                                - waveNumber(height - energy),
                        1e-9,
                        top);
    }

    /** The length over which that state is spread, such that |φ|² = 2/length at the centre. */
    static double spread(double height, double width) {
        return width + 2 / waveNumber(height - groundState(height, width));
    }

    /** Its width behind two thick barriers: the attempt rate times the transmission of each. */
    static double leakage(double height, double width, double barrier) {
        double energy = groundState(height, width);
        return 2
                * Constants.KINETIC
                * waveNumber(energy)
                / 0.067
                / spread(height, width)
                * Math.exp(logBarrier(energy, height, barrier));
    }
}
