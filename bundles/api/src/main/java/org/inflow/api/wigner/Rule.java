package org.inflow.api.wigner;

/** The difference equations of a scheme. */
public sealed interface Rule permits Collocation, Upstream {}
