package org.inflow.device.response;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.inflow.api.analysis.Admittance;

/**
 * Y(ω) of the layers at one bias. The model fills the wells from the side of its emitter, so its response differs on the
 * two sides of 0 V, where there is no emitter. Half of that step is added on either side, and fades out with the bias.
 */
final class JoinedAdmittance implements Admittance {
    /** The responses at 0 V with this bias's emitter and with the other, and the share of their difference to add. */
    record Step(OneWayAdmittance same, OneWayAdmittance other, double share) {
        double of(ToDoubleFunction<OneWayAdmittance> figure) {
            return share * (figure.applyAsDouble(other) - figure.applyAsDouble(same));
        }
    }

    private final OneWayAdmittance own;
    private final Optional<Step> step;

    JoinedAdmittance(OneWayAdmittance own, Optional<Step> step) {
        this.own = own;
        this.step = step;
    }

    @Override
    public Value at(double frequency) {
        Complex sum = own.at(frequency)
                .add(step.map(by -> by.other()
                                .at(frequency)
                                .subtract(by.same().at(frequency))
                                .multiply(by.share()))
                        .orElse(Complex.ZERO));
        return new Value(sum.getReal(), sum.getImaginary());
    }

    private double joined(ToDoubleFunction<OneWayAdmittance> figure) {
        return figure.applyAsDouble(own) + step.map(by -> by.of(figure)).orElse(0.0);
    }

    @Override
    public double current() {
        return own.current();
    }

    @Override
    public double lifetime() {
        return joined(OneWayAdmittance::lifetime);
    }

    @Override
    public double responseTime() {
        return joined(OneWayAdmittance::responseTime);
    }

    @Override
    public double limit() {
        return own.limit();
    }
}
