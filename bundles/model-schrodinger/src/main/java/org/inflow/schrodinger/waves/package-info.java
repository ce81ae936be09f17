/** Scattering states of one parabolic band in a given potential. */
package org.inflow.schrodinger.waves;
