/** Poisson's equation, its coupling to a charge, and continuation in bias. Not part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.inflow.device.poisson;
