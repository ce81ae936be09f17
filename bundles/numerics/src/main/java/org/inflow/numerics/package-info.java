/** Mathematics that several bundles share. Plugins should not rely on it: it is not part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.inflow.numerics;
