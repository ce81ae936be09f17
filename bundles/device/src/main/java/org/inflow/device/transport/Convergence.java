package org.inflow.device.transport;

import org.inflow.device.poisson.Stopping;

/**
 * How closely a model solves.
 *
 * @param order of its scheme, which Poisson's equation matches
 * @param halvingOrder that with which the self-consistent error falls when the mesh is halved
 * @param integrals the relative error allowed to what halving does not show, such as the cut in the Fermi tail
 * @param stopping for the self-consistent iteration
 * @param densityFloor densities below this fraction of the largest are held to an absolute error
 * @param sharpness the shift of the potential, in eV, over which the current can change by its own size
 */
public record Convergence(
        int order, int halvingOrder, double integrals, Stopping stopping, double densityFloor, double sharpness) {}
