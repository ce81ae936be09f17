/** Solves any device model over a range of bias, with error estimates and warnings. Not part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.inflow.device.sweep;
