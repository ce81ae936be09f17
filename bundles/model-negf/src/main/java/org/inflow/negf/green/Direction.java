package org.inflow.negf.green;

/** The way that a recursion runs, which is against the wave that it follows. */
public enum Direction {
    /** From the emitter's lead, for the wave ψ_L that leaves through it. */
    RIGHTWARDS,
    /** From the collector's lead, for ψ_R. */
    LEFTWARDS
}
