/**
 * Charge and current in a given potential: what a device model or a conduction implements. Lengths are in nm, energies in
 * eV, densities in nm⁻³ and currents in A/cm². Positions count from the first layer's outer face.
 *
 * @since 1.3
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.3.0")
package org.inflow.api.transport;
