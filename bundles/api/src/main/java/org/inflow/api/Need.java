package org.inflow.api;

/** A condition under which a method works. A plan that breaks it is refused. */
public enum Need {
    /** All cells have the same width. */
    UNIFORM_MESH,
    /** The effective mass is the same in every layer. */
    CONSTANT_MASS
}
