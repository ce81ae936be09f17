/** Density and current from the scattering states. */
package org.inflow.schrodinger.transport;
