/**
 * Tables and scalars that follow from the solutions of a layered device, whatever its model.
 *
 * @since 1.3
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.3.0")
package org.inflow.api.analysis;
