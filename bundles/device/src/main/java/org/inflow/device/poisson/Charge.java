package org.inflow.device.poisson;

/** A transport model, as Poisson's equation sees it. */
@FunctionalInterface
public interface Charge {
    /**
     * The electron density in nm⁻³ at the nodes, with the ghosts that the equation was told of.
     *
     * @param potential the electrostatic energy at the nodes
     * @param accuracy the relative error that will do
     */
    double[] density(double[] potential, double bias, double accuracy);
}
