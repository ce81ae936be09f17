/** The integrals over energy and transverse momentum that give the current and the charge out of equilibrium. */
package org.inflow.negf.flow;
