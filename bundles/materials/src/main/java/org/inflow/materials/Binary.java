package org.inflow.materials;

import java.util.Arrays;
import java.util.Optional;

/**
 * Γ-valley parameters of the binary compounds, in eV and K, from Vurgaftman, Meyer and Ram-Mohan, J. Appl. Phys. 89,
 * 5815 (2001). The permittivities are static values as in Aestimo's database.
 */
enum Binary {
    GAAS("Ga", "As", 1.519, 0.5405e-3, 204, 0.067, -0.80, 12.9),
    ALAS("Al", "As", 3.099, 0.885e-3, 530, 0.15, -1.33, 10.06),
    INAS("In", "As", 0.417, 0.276e-3, 93, 0.026, -0.59, 15.15),
    INP("In", "P", 1.4236, 0.363e-3, 162, 0.0795, -0.94, 12.5);

    final String cation;
    final String anion;
    final double mass;
    final double permittivity;
    private final double gap;
    private final double alpha;
    private final double beta;
    private final double valence;

    Binary(
            String cation,
            String anion,
            double gap,
            double alpha,
            double beta,
            double mass,
            double valence,
            double permittivity) {
        this.cation = cation;
        this.anion = anion;
        this.gap = gap;
        this.alpha = alpha;
        this.beta = beta;
        this.mass = mass;
        this.valence = valence;
        this.permittivity = permittivity;
    }

    /** The valence offset plus Varshni's gap. */
    double bandEdge(double temperature) {
        return valence + gap - alpha * temperature * temperature / (temperature + beta);
    }

    static Optional<Binary> of(String cation, String anion) {
        return Arrays.stream(values())
                .filter(binary -> binary.cation.equalsIgnoreCase(cation) && binary.anion.equalsIgnoreCase(anion))
                .findFirst();
    }
}
