/** Resonances, poles and bound states. */
package org.inflow.schrodinger.resonances;
