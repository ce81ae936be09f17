package org.inflow.device.transport;

/**
 * How closely a model solves.
 *
 * @param order of its scheme, which Poisson's equation matches
 * @param halvingOrder that with which the self-consistent error falls when the mesh is halved
 * @param integrals the relative error allowed to what halving does not show, such as the cut in the Fermi tail
 * @param iteration the relative error of the current for which the self-consistent residual is chosen
 * @param densityFloor densities below this fraction of the largest are held to an absolute error
 */
public record Accuracies(int order, int halvingOrder, double integrals, double iteration, double densityFloor) {}
