package org.inflow.api.device;

import java.util.List;

/**
 * Conduction-band parameters of an unstrained semiconductor at one temperature.
 *
 * @param name in its usual spelling, for tables and figures
 * @param bandEdge in eV, counted from the table's {@link MaterialSource#zero}
 * @param mass in free-electron masses
 * @param permittivity static and relative
 * @param source where the values come from
 * @param caveats what a user of this material should be warned of
 */
public record Material(
        String name, double bandEdge, double mass, double permittivity, String source, List<String> caveats) {
    public Material {
        caveats = List.copyOf(caveats);
    }

    /**
     * This material with other caveats.
     *
     * @since 1.1
     */
    public Material withCaveats(List<String> others) {
        return new Material(name, bandEdge, mass, permittivity, source, others);
    }
}
