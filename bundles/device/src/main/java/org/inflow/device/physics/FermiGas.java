package org.inflow.device.physics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.inflow.api.Constants;
import org.inflow.numerics.GaussRule;

/**
 * A uniform electron gas in a parabolic band. Levels are μ minus the band edge, in eV, and densities are in nm⁻³.
 *
 * @param thermal kT in eV
 */
public record FermiGas(double mass, double thermal) {
    private static final GaussRule RULE = new GaussRule(16);
    private static final double TAIL = 40;

    /** The density, to round-off: (1/π) ∫ F dk, in pieces that shrink towards the Fermi surface. */
    public double density(double level) {
        SupplyFunction supply = new SupplyFunction(mass, thermal);
        DoubleUnaryOperator occupied = k -> supply.at(level - Constants.KINETIC * k * k / mass);
        double surface = Math.max(level, 0);
        double sum = 0;
        for (double near = 0, far = 2 * thermal; near < Math.max(surface, TAIL * thermal); near = far, far *= 2) {
            sum += RULE.integrate(occupied, waveNumber(surface + near), waveNumber(surface + far));
            sum += RULE.integrate(occupied, waveNumber(surface - far), waveNumber(surface - near));
        }
        return sum / Math.PI;
    }

    /** The level at which the gas has this positive density. */
    public double level(double density) {
        double guess = roughLevel(density);
        double margin = thermal + 0.1 * Math.abs(guess);
        return new BrentSolver(1e-15, 1e-16, 0)
                .solve(200, level -> Math.log(density(level) / density), guess - margin, guess + margin, guess);
    }

    /** An inverse of {@link #density} that is exact in the classical and the degenerate limit. */
    private double roughLevel(double density) {
        return fermiEnergy(density) + Math.min(0, thermal * Math.log(density / classicalDensity()));
    }

    /** The density within some 20%, for starting guesses. */
    public double roughDensity(double level) {
        double filled = SupplyFunction.softplus(level / thermal);
        return classicalDensity() * filled * Math.sqrt(1 + filled * 16 / (9 * Math.PI));
    }

    /** About n/(dn/dμ): kT in a classical gas, and two thirds of the Fermi energy in a degenerate one. */
    public double stiffness(double density) {
        double degenerate = 2 * fermiEnergy(density) / 3;
        return Math.sqrt(thermal * thermal + degenerate * degenerate);
    }

    /** The inverse of the screening length at a density, in nm⁻¹: √(q²n/εθ), with θ the {@link #stiffness}. */
    public double screening(double density, double permittivity) {
        return Math.sqrt(Constants.COULOMB * density / (permittivity * stiffness(density)));
    }

    private double fermiEnergy(double density) {
        double k = Math.cbrt(3 * Math.PI * Math.PI * density);
        return Constants.KINETIC * k * k / mass;
    }

    private double classicalDensity() {
        double inverseArea = mass * thermal / (4 * Math.PI * Constants.KINETIC);
        return 2 * inverseArea * Math.sqrt(inverseArea);
    }

    private double waveNumber(double energy) {
        return Math.sqrt(mass * Math.max(0, energy) / Constants.KINETIC);
    }
}
