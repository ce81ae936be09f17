package org.inflow.numerics.band;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.inflow.api.Constants;
import org.inflow.numerics.GaussRule;

/**
 * A uniform electron gas. Levels are μ minus the band edge, in eV, and
 * densities are in nm⁻³.
 *
 * @param thermal kT in eV
 */
public record FermiGas(Dispersion dispersion, double thermal) {
    private static final GaussRule RULE = new GaussRule(16);

    /** In kT: beyond it the occupation is below round-off. */
    private static final double TAIL = 40;

    /** A gas in a parabolic band. */
    public FermiGas(double mass, double thermal) {
        this(mass, thermal, 0);
    }

    /** @param alpha the non-parabolicity in 1/eV */
    public FermiGas(double mass, double thermal, double alpha) {
        this(new Dispersion(mass, alpha), thermal);
    }

    /** The density, to round-off: (1/π²) ∫ f k² dk, in pieces that shrink towards the Fermi surface. */
    public double density(double level) {
        double mass = dispersion.mass();
        SupplyFunction supply = new SupplyFunction(mass, thermal);
        // In a parabolic band, integration by parts turns f k²/π into the supply function, which is smoother.
        DoubleUnaryOperator occupied = dispersion.alpha() == 0
                ? k -> supply.at(level - Constants.KINETIC * k * k / mass)
                : k -> k * k / (Math.PI * (1 + Math.exp((energy(k) - level) / thermal)));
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
        double margin = thermal * (1 + 20 * dispersion.alpha() * thermal) + 0.1 * Math.abs(guess);
        return new BrentSolver(1e-15, 1e-16, 0)
                .solve(200, level -> Math.log(density(level) / density), guess - margin, guess + margin, guess);
    }

    /** An inverse of {@link #density} that is exact in the degenerate limit, and in the classical one if α = 0. */
    private double roughLevel(double density) {
        return fermiEnergy(density) + Math.min(0, thermal * Math.log(density / classicalDensity()));
    }

    /** The density within some 20%, for starting guesses. */
    public double roughDensity(double level) {
        double filled = SupplyFunction.softplus(level / thermal);
        // The mass grows by 1 + αε, and the mean ε that counts is 5kT/2 in a classical gas and μ in a degenerate one.
        double heavier = dispersion.massAt(thermal * Math.hypot(filled, 2.5)) / dispersion.mass();
        return classicalDensity() * filled * Math.sqrt(1 + filled * 16 / (9 * Math.PI)) * heavier * Math.sqrt(heavier);
    }

    /** About n/(dn/dμ): kT in a classical gas, and (2/3)ε(1 + αε)/(1 + 2αε) in a degenerate one. */
    public double stiffness(double density) {
        double fermi = fermiEnergy(density);
        double degenerate = 2 * fermi / 3 * (dispersion.massAt(fermi) / dispersion.statesMass(fermi));
        return Math.sqrt(thermal * thermal + degenerate * degenerate);
    }

    /** The inverse of the screening length at a density, in nm⁻¹: √(q²n/εθ), with θ the {@link #stiffness}. */
    public double screening(double density, double permittivity) {
        return Math.sqrt(Constants.COULOMB * density / (permittivity * stiffness(density)));
    }

    /** The wave number, in nm⁻¹, at an energy above the band edge; 0 below it. */
    public double waveNumber(double energy) {
        return dispersion.waveNumber(Math.max(0, energy));
    }

    /** The Fermi energy at a density, in the cold. */
    public double fermiEnergy(double density) {
        return energy(Math.cbrt(3 * Math.PI * Math.PI * density));
    }

    private double energy(double waveNumber) {
        return dispersion.energy(Constants.KINETIC * waveNumber * waveNumber);
    }

    private double classicalDensity() {
        double inverseArea = dispersion.mass() * thermal / (4 * Math.PI * Constants.KINETIC);
        return 2 * inverseArea * Math.sqrt(inverseArea);
    }
}
