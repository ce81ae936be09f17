/** What a bundle needs to add commands or to drive a console. For Inflow's own bundles. */
@org.osgi.annotation.bundle.Export
package org.inflow.shell;
