/** Design sweeps, and what a bundle needs to run them elsewhere. */
@org.osgi.annotation.bundle.Export
package org.inflow.sweep;
