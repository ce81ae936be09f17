package org.inflow.api.analysis;

import java.util.List;
import org.inflow.api.plan.Series;

/**
 * The lowest confined levels in one potential.
 *
 * @param positions in nm, rising, at which the wave functions are given
 * @param levels by rising energy
 * @since 1.3
 */
public record Subbands(Series positions, List<Subband> levels) {
    public Subbands {
        levels = List.copyOf(levels);
    }
    /**
     * One level.
     *
     * @param energy at k = 0, in eV
     * @param density of its electrons in nm⁻²; NaN if no Fermi level fills it
     * @param mass in the plane, at k = 0
     * @param wave ψ in nm^-½, without its valence part
     * @param dipoles ⟨this|x|other⟩ in nm for every level; with itself, that is its centre
     */
    public record Subband(double energy, double density, double mass, Series wave, Series dipoles) {}
}
