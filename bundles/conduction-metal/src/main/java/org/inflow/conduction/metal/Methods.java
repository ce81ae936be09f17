package org.inflow.conduction.metal;

import java.util.Optional;
import org.inflow.api.green.GreenScheme;
import org.inflow.api.green.Reservoir;
import org.inflow.api.method.Quadrature;

/** The services that the plan names. Without a reservoir, the contact is ballistic. */
record Methods(GreenScheme scheme, Optional<Reservoir> reservoir, Quadrature quadrature) {}
