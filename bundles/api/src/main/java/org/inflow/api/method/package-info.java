/** Numerical methods that every model can use. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.inflow.api.method;
