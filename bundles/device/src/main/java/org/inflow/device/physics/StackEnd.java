package org.inflow.device.physics;

import org.inflow.api.transport.End;

/**
 * One end of a stack, as Poisson's equation and the models see it.
 *
 * @param mass of the electrons there
 * @param bulk the electrostatic energy in eV at 0 V: where a contact is neutral, or where a metal holds the band
 * @param pinned whether the potential is held there; if not, the field vanishes
 * @param biased whether the bias lowers this end's Fermi level. The other end's stays
 */
public record StackEnd(End kind, double mass, double bulk, boolean pinned, boolean biased) {
    public boolean isMetal() {
        return kind == End.METAL;
    }

    /** By how many eV a bias lowers its Fermi level. */
    public double fall(double bias) {
        return biased ? bias : 0;
    }

    /** The electrostatic energy in eV at a bias. */
    public double potential(double bias) {
        return bulk - fall(bias);
    }
}
