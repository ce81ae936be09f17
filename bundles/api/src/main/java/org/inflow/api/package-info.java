/**
 * What every service has in common. A service is a Declarative Services component published as {@code
 * @Component(service = Service.class)} that implements the interface of its kind. Services are called from several
 * threads at once and keep no state between calls.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.3.0")
package org.inflow.api;
