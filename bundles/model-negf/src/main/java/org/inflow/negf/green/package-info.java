/** The recursions that give the Green's function, for batches of energies. */
package org.inflow.negf.green;
