/** The levels of the wells, and the probes that scatter electrons into them. */
package org.inflow.negf.wells;
