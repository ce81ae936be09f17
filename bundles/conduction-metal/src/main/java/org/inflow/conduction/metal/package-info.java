/** The current between a doped contact and a metal. */
package org.inflow.conduction.metal;
