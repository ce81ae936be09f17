/**
 * Methods for the Green's function model. At each energy E and transverse wave number k it solves
 * -c(ψ'/m)' = Kψ, with c = ħ²/2m₀ and the kinetic energy K = E - V - ck²/m + iΓ/2. The mass m depends on the energy, and
 * both are complex off the real axis.
 *
 * @since 1.1
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.inflow.api.green;
