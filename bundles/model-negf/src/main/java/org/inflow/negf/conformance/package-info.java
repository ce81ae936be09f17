/** Checks of propagators, reservoirs and scattering mechanisms. */
package org.inflow.negf.conformance;
