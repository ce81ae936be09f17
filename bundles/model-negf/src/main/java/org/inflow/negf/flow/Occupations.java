package org.inflow.negf.flow;

import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.device.physics.SupplyFunction;
import org.inflow.negf.band.Band;
import org.inflow.negf.spectral.Terminals;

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

    private final double[] filled;
    private final double[] empty;
    private double supplied;

    /** @param supply if the integral over k has been done: the differences are then those of this function */
    Occupations(Band band, Terminals terminals, Optional<SupplyFunction> supply) {
        this.supply = supply;
        thermal = band.thermal();
        emitterFermi = band.emitterFermi();
        drop = band.drop();
        int count = terminals.count();
        logits = new double[count];
        levels = new double[count];
        fugacities = new double[count];
        gaps = new double[count][count];
        filled = new double[count];
        empty = new double[count];
        logits[Terminals.EMITTER] = Double.POSITIVE_INFINITY;
        logits[Terminals.COLLECTOR] = Double.NEGATIVE_INFINITY;
        for (int terminal = 0; terminal < count; terminal++) {
            set(terminal, logits[terminal]);
        }
    }

    /** The same Fermi levels, for another thread, and for states of one k. */
    Occupations copy(Band band) {
        Occupations copy =
                new Occupations(band, new Terminals(logits.length - Terminals.FIRST_PROBE), Optional.empty());
        IntStream.range(Terminals.FIRST_PROBE, logits.length).forEach(terminal -> copy.set(terminal, logits[terminal]));
        return copy;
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

    /** exp((E - μ_emitter)/kT), which the caller keeps for each state; NaN where it would not be safe to use. */
    double boltzmann(double energy) {
        double exponent = (energy - emitterFermi) / thermal;
        return Math.abs(exponent) < SAFE_EXPONENT && drop < SAFE_EXPONENT * thermal ? Math.exp(exponent) : Double.NaN;
    }

    /** Moves to an energy, for which the methods below then answer. */
    void at(double energy, double boltzmann) {
        if (supply.isPresent()) {
            supplied = supply.get().difference(emitterFermi - energy, drop);
            return;
        }
        for (int terminal = 0; terminal < logits.length; terminal++) {
            double odds = Double.isNaN(boltzmann)
                    ? odds((energy - levels[terminal]) / thermal)
                    : boltzmann * fugacities[terminal];
            filled[terminal] = 1 / (1 + odds);
            empty[terminal] = odds * filled[terminal];
        }
    }

    /** The bounds keep products of occupations clear of subnormal numbers, which are a hundred times slower. */
    private static double odds(double exponent) {
        return exponent < -SAFE_EXPONENT ? 0 : exponent > SAFE_EXPONENT ? 1e150 : Math.exp(exponent);
    }

    /** f_from - f_to. */
    double difference(int from, int to) {
        if (supply.isPresent()) {
            return (to - from) * supplied;
        }
        double gap = gaps[from][to];
        return gap > 0 ? gap * filled[from] * empty[to] : gap * filled[to] * empty[from];
    }

    /** df/dμ in 1/eV. */
    double response(int terminal) {
        return filled[terminal] * empty[terminal] / thermal;
    }
}
