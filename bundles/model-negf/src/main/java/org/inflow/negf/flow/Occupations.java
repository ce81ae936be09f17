package org.inflow.negf.flow;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.inflow.negf.spectral.Terminals;
import org.inflow.numerics.band.SupplyFunction;

/**
 * The Fermi functions of the terminals, and their differences to full relative accuracy. A Fermi level lies the fraction
 * 1/(1 + exp(-u)) of the way from the collector's to the emitter's, so it can be told from either however close it is.
 */
public final class Occupations {
    /** Products of two exponentials stay within a double while each exponent is below this. */
    private static final double SAFE_EXPONENT = 340;

    private final double thermal;
    private final double emitterFermi;
    private final double drop;
    private final Optional<SupplyFunction> supply;
    private final double[] logits;
    private final double[] levels;

    /** exp((μ_emitter - μ)/kT). */
    private final double[] fugacities;

    /** 1 - exp(-(μ_i - μ_j)/kT) where μ_i is the higher, and minus the same where it is the lower. */
    private final double[][] gaps;

    /** Exponentials are most of the cost of balancing the probes, so each array of energies keeps its own. */
    private final Map<double[], double[]> boltzmann = new IdentityHashMap<>();

    /** @param supply if the integral over k has been done: the differences are then those of this function */
    Occupations(
            double thermal, double emitterFermi, double drop, Terminals terminals, Optional<SupplyFunction> supply) {
        this.supply = supply;
        this.thermal = thermal;
        this.emitterFermi = emitterFermi;
        this.drop = drop;
        int count = terminals.count();
        logits = new double[count];
        levels = new double[count];
        fugacities = new double[count];
        gaps = new double[count][count];
        logits[Terminals.EMITTER] = Double.POSITIVE_INFINITY;
        logits[Terminals.COLLECTOR] = Double.NEGATIVE_INFINITY;
        for (int terminal = 0; terminal < count; terminal++) {
            set(terminal, logits[terminal]);
        }
    }

    double logit(int terminal) {
        return logits[terminal];
    }

    /** The Fermi level in eV. */
    public double level(int terminal) {
        return levels[terminal];
    }

    /** dμ/du. */
    double stretch(int terminal) {
        return drop * logistic(logits[terminal]) * logistic(-logits[terminal]);
    }

    void set(int terminal, double logit) {
        logits[terminal] = logit;
        double below = drop * logistic(-logit);
        levels[terminal] = emitterFermi - below;
        fugacities[terminal] = Math.exp(Math.min(SAFE_EXPONENT, below / thermal));
        for (int other = 0; other < logits.length; other++) {
            double high = Math.max(logit, logits[other]);
            double low = Math.min(logit, logits[other]);
            double apart = high == low ? 0 : -drop * logistic(high) * logistic(-low) * Math.expm1(low - high);
            gaps[terminal][other] = Math.copySign(Math.expm1(-apart / thermal), logit == high ? 1 : -1);
            gaps[other][terminal] = -gaps[terminal][other];
        }
    }

    private static double logistic(double u) {
        return 1 / (1 + Math.exp(-u));
    }

    /** For states that stand for all k if there is a supply function. */
    Filling of(States states) {
        return supply.map(function -> supplied(function, states.energies))
                .orElseGet(() -> at(states.energies, boltzmann.computeIfAbsent(states.energies, this::boltzmann)));
    }

    /** The same for states that will not be asked for again. Several threads may call this. */
    Filling once(States states) {
        return supply.map(function -> supplied(function, states.energies)).orElseGet(() -> at(states.energies));
    }

    /** For states of one k. */
    Filling at(double[] energies) {
        return at(energies, boltzmann(energies));
    }

    /** exp((E - μ_emitter)/kT); NaN where it would not be safe to use. */
    private double[] boltzmann(double[] energies) {
        double[] factors = new double[energies.length];
        for (int state = 0; state < factors.length; state++) {
            double exponent = (energies[state] - emitterFermi) / thermal;
            factors[state] = Math.abs(exponent) < SAFE_EXPONENT && drop < SAFE_EXPONENT * thermal
                    ? Math.exp(exponent)
                    : Double.NaN;
        }
        return factors;
    }

    private Filling at(double[] energies, double[] factors) {
        double[][] filled = new double[levels.length][energies.length];
        double[][] empty = new double[levels.length][energies.length];
        for (int terminal = 0; terminal < levels.length; terminal++) {
            for (int state = 0; state < energies.length; state++) {
                double odds = Double.isNaN(factors[state])
                        ? odds((energies[state] - levels[terminal]) / thermal)
                        : factors[state] * fugacities[terminal];
                filled[terminal][state] = 1 / (1 + odds);
                empty[terminal][state] = odds * filled[terminal][state];
            }
        }
        return new Filling(Arrays.stream(gaps).map(double[]::clone).toArray(double[][]::new), filled, empty);
    }

    /** The emitter holds the difference of the two supplies, and the collector nothing. */
    private Filling supplied(SupplyFunction function, double[] energies) {
        double[] difference = Arrays.stream(energies)
                .map(energy -> function.difference(emitterFermi - energy, drop))
                .toArray();
        return Filling.only(Terminals.EMITTER, levels.length, difference);
    }

    /** The bounds keep products of occupations clear of subnormal numbers, which are a hundred times slower. */
    private static double odds(double exponent) {
        return exponent < -SAFE_EXPONENT ? 0 : exponent > SAFE_EXPONENT ? 1e150 : Math.exp(exponent);
    }

    double thermal() {
        return thermal;
    }
}
