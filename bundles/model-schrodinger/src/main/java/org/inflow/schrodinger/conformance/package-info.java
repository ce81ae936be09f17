/** Checks of schemes, boundaries and Poisson services against exact solutions. */
package org.inflow.schrodinger.conformance;
