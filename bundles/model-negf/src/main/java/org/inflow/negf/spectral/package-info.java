/** The real axis: transmissions and spectral densities between the contacts and probes, and their resonances. */
package org.inflow.negf.spectral;
