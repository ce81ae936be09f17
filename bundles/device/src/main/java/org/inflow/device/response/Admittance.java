package org.inflow.device.response;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;

/**
 * Y(ω) of the layers at one bias. The model fills the wells from the side of its emitter, so its response differs on the
 * two sides of 0 V, where there is no emitter. Half of that step is added on either side, and fades out with the bias.
 */
public final class Admittance {
    /** The responses at 0 V with this bias's emitter and with the other, and the share of their difference to add. */
    record Step(OneWayAdmittance same, OneWayAdmittance other, double share) {
        double of(ToDoubleFunction<OneWayAdmittance> figure) {
            return share * (figure.applyAsDouble(other) - figure.applyAsDouble(same));
        }
    }

    private final OneWayAdmittance own;
    private final Optional<Step> step;

    Admittance(OneWayAdmittance own, Optional<Step> step) {
        this.own = own;
        this.step = step;
    }

    /** In S/cm², at a frequency in Hz. */
    public Complex at(double frequency) {
        return own.at(frequency)
                .add(step.map(by -> by.other()
                                .at(frequency)
                                .subtract(by.same().at(frequency))
                                .multiply(by.share()))
                        .orElse(Complex.ZERO));
    }

    private double joined(ToDoubleFunction<OneWayAdmittance> figure) {
        return figure.applyAsDouble(own) + step.map(by -> by.of(figure)).orElse(0.0);
    }

    /** The steady current in A/cm², on the coarse mesh. */
    public double current() {
        return own.current();
    }

    /** dJ/dV, in S/cm². */
    public double conductance() {
        return joined(OneWayAdmittance::conductance);
    }

    /** τ in fs, of the slowest well if there are several; NaN without one. */
    public double lifetime() {
        return joined(OneWayAdmittance::lifetime);
    }

    /** τ_r, likewise. The Coulomb force makes it differ from the lifetime. */
    public double responseTime() {
        return joined(OneWayAdmittance::responseTime);
    }

    /** The frequency in Hz whose quantum is half of a level's width, or of the level spacing; infinite without a well. */
    public double limit() {
        return own.limit();
    }
}
