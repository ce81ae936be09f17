package org.inflow.api.device;

/**
 * One layer of the stack.
 *
 * @param thickness in nm
 * @param bandEdge in eV
 * @param doping fixed charges in nm⁻³: donors less acceptors, with the polarisation charge of a grade. It may be
 *     negative
 * @param mass in free-electron masses
 * @param permittivity static and relative. It is NaN if the deck gives none, which only a prescribed potential allows
 * @param material a label, possibly empty
 */
public record Layer(double thickness, Grade bandEdge, Grade doping, Grade mass, Grade permittivity, String material) {
    /** An ungraded layer without a label, in the units of the components. */
    public static Layer flat(double thickness, double bandEdge, double doping, double mass, double permittivity) {
        return new Layer(
                thickness, Grade.flat(bandEdge), Grade.flat(doping), Grade.flat(mass), Grade.flat(permittivity), "");
    }
}
