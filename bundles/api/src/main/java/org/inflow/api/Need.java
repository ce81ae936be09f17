package org.inflow.api;

/** A condition under which a method works. A plan that breaks it is refused. */
public enum Need {
    UNIFORM_MESH,
    CONSTANT_MASS
}
