package org.inflow.api.wave;

import org.inflow.api.plan.Series;

/**
 * A symmetric compact stencil on a uniform mesh of spacing h:
 *
 * <pre>ψ''[j] + Σ α_k (ψ''[j+k] + ψ''[j-k]) = Σ β_k (ψ[j+k] - 2ψ[j] + ψ[j-k]) / h²,  k = 1, 2, ...</pre>
 *
 * This is equation (18) of Guo, Jiang, Lu and Yao. Numerov's method has α₁ = 1/10 and β₁ = 6/5.
 *
 * @param alphas α₁, α₂, ...
 * @param betas β₁, β₂, ...
 */
public record Stencil(Series alphas, Series betas) {
    public Stencil {
        if (betas.size() == 0) {
            throw new IllegalArgumentException("a stencil needs at least one beta");
        }
    }

    /** How many nodes the stencil reaches to each side. */
    public int reach() {
        return Math.max(alphas.size(), betas.size());
    }

    /** The weight of ψ'' at an offset. */
    public double alpha(int offset) {
        int k = Math.abs(offset);
        return k == 0 ? 1 : k <= alphas.size() ? alphas.get(k - 1) : 0;
    }

    /** The weight of ψ/h² at an offset. */
    public double beta(int offset) {
        int k = Math.abs(offset);
        return k == 0 ? -2 * betas.stream().sum() : k <= betas.size() ? betas.get(k - 1) : 0;
    }

    /** The lead dispersion: (kh)² = 2m(E - V)h²/ħ² of the discrete wave that advances by this phase in each cell. */
    public double dispersion(double phase) {
        double stiffness = 0;
        double weight = 1;
        for (int k = 1; k <= reach(); k++) {
            double sine = Math.sin(k * phase / 2);
            stiffness += 4 * beta(k) * sine * sine;
            weight += 2 * alpha(k) * Math.cos(k * phase);
        }
        return stiffness / weight;
    }
}
