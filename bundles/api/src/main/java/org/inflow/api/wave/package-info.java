/**
 * Methods for the Schrödinger equation -(ħ²/2)(ψ'/m)' + Vψ = Eψ between two leads. A wave always comes from the left;
 * the model mirrors the device to inject from the right.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.inflow.api.wave;
