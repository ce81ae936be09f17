package org.inflow.numerics.band;

import org.inflow.api.Constants;
import org.inflow.numerics.GaussRule;

/**
 * Electrons per nm² in the transverse states of one longitudinal state, spin included: F = (m kT/πħ²) ln(1 + exp((μ -
 * E)/kT)).
 *
 * @param mass in free-electron masses
 * @param thermal kT in eV
 */
public record SupplyFunction(double mass, double thermal) {
    private static final GaussRule RULE = new GaussRule(12);

    /** In kT: beyond it the occupation is below round-off. */
    private static final double TAIL = 36;

    /** F at a depth μ - E, in eV. */
    public double at(double depth) {
        return prefactor() * softplus(depth / thermal);
    }

    /** The same where ck² = mass·ε·(1 + αε) in the plane: ∫ dt f/(2πc). By parts, that is F₀ + 2αkT·F₁ with Fermi's integrals. */
    public double at(double depth, double alpha) {
        double level = depth / thermal;
        if (!Double.isFinite(level)) {
            return level < 0 ? 0 : Double.NaN;
        }
        // F₁(u) = ∫ F₀ up to u, and F₁(u) + F₁(-u) = u²/2 + π²/6.
        double below = 0;
        for (double reach = 0; reach < TAIL; reach += 4) {
            below += RULE.integrate(SupplyFunction::softplus, -Math.abs(level) - reach - 4, -Math.abs(level) - reach);
        }
        double first = level > 0 ? level * level / 2 + Math.PI * Math.PI / 6 - below : below;
        return prefactor() * (softplus(level) + 2 * alpha * thermal * first);
    }

    /** F(depth) - F(depth - bias), with full relative accuracy however small the bias. */
    public double difference(double depth, double bias) {
        if (Math.abs(bias) > thermal) {
            return at(depth) - at(depth - bias);
        }
        return prefactor() * Math.log1p(Math.expm1(bias / thermal) / (1 + Math.exp((bias - depth) / thermal)));
    }

    private double prefactor() {
        return mass * thermal / (2 * Math.PI * Constants.KINETIC);
    }

    public static double softplus(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }
}
