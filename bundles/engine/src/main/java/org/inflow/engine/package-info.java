/** Runs plans and writes their results. For Inflow's own bundles; plugins use {@code org.inflow.api}. */
@org.osgi.annotation.bundle.Export
package org.inflow.engine;
