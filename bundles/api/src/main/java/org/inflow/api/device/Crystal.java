package org.inflow.api.device;

/**
 * What a material's lattice adds to its band parameters, at one temperature. Below, ε = a_substrate/a - 1 is the strain
 * in the plane of the layers.
 *
 * @param lattice the constant a in that plane, in nm
 * @param monolayer the unstrained thickness of one monolayer, in nm
 * @param contraction the strain along the growth is -contraction·ε
 * @param edgeShift the conduction edge rises by edgeShift·ε, in eV
 * @param valenceEdge in eV, on the scale of {@link Material#bandEdge}
 * @param spontaneous the polarisation along the growth of an unstrained, metal-polar layer, in C/m²
 * @param piezoelectric strain adds piezoelectric·ε to the polarisation, in C/m²
 * @since 1.1
 */
public record Crystal(
        double lattice,
        double monolayer,
        double contraction,
        double edgeShift,
        double valenceEdge,
        double spontaneous,
        double piezoelectric) {}
