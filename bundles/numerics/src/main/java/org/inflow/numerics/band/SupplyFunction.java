package org.inflow.numerics.band;

import org.inflow.api.Constants;

/**
 * Electrons per nm² in the transverse states of one longitudinal state, spin included: F = (m kT/πħ²) ln(1 + exp((μ -
 * E)/kT)).
 *
 * @param mass in free-electron masses
 * @param thermal kT in eV
 */
public record SupplyFunction(double mass, double thermal) {
    /** F at a depth μ - E, in eV. */
    public double at(double depth) {
        return prefactor() * softplus(depth / thermal);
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
