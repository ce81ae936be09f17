package org.inflow.api.transport;

/**
 * What bounds one end of a stack.
 *
 * @since 1.3
 */
public enum End {
    /** Doped layers that go on for ever, and supply any current. */
    CONTACT,
    /** A metal, at which the band edge lies {@code metal.barrier} above its Fermi level. */
    METAL,
    /** Layers that go on for ever but supply no current, such as a transistor's buffer. */
    BUFFER,
    /** An electrode that holds the potential and passes no current. */
    PLATE
}
