/** Which bundles are installed, and which services they offer. */
@org.osgi.annotation.bundle.Export
package org.inflow.engine.plugins;
