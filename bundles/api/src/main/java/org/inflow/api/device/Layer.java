package org.inflow.api.device;

/**
 * One layer of the stack.
 *
 * @param thickness in nm
 * @param bandEdge in eV
 * @param doping donors in nm⁻³
 * @param mass in free-electron masses
 * @param permittivity relative
 * @param material a label, possibly empty
 */
public record Layer(double thickness, Grade bandEdge, Grade doping, Grade mass, Grade permittivity, String material) {
    public static Layer flat(double thickness, double bandEdge, double doping, double mass, double permittivity) {
        return new Layer(
                thickness, Grade.flat(bandEdge), Grade.flat(doping), Grade.flat(mass), Grade.flat(permittivity), "");
    }
}
