/** What a device model supplies: charge and current in a given potential. Not part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.inflow.device.transport;
