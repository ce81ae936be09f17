/** Numerical methods that every model can use. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.3.0")
package org.inflow.api.method;
