/** The equilibrium density, from a contour in the complex plane. */
package org.inflow.negf.equilibrium;
