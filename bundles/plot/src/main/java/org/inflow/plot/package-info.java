/** Curves in the terminal, and measured curves as commands take them. */
@org.osgi.annotation.bundle.Export
package org.inflow.plot;
