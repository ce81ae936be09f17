/** Gathers the plots of a result, and makes them ready to draw. Plugins should not rely on it: it is not part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.inflow.figures;
