/** The closed forms of one band: its dispersion, and its electrons in equilibrium. Not part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.inflow.numerics.band;
