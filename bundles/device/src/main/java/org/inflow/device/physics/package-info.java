/** Electron gases, contacts and leads: the physics that every device model shares. Not part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.inflow.device.physics;
