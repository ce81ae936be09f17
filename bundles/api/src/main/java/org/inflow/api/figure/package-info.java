/**
 * What to plot of a result, apart from how. The report, SVG, PNG, the terminal and the workbench all draw from it.
 *
 * @since 1.3
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.3.0")
package org.inflow.api.figure;
