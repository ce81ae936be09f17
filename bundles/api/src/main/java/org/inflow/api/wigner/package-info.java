/**
 * Methods for the stationary Wigner equation on discrete velocities, v f′ = g with g = A(x) f. They state coefficients;
 * the model supplies the solver.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.inflow.api.wigner;
