/** The plan, its meshes and the conduction band in a given potential. */
package org.inflow.negf.band;
