/** What a run yields: named tables and arrays with units, which an exporter can write without knowing the model. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.3.0")
package org.inflow.api.result;
