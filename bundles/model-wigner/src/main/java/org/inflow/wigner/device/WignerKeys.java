package org.inflow.wigner.device;

import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;

/** The deck's {@code [wigner]} table. */
public final class WignerKeys {
    static final int FEWEST_POINTS = 16;
    static final int MOST_POINTS = 4096;

    public static final Parameter<Double> COHERENCE_LENGTH = Parameter.quantity(
                    "wigner.coherence_length",
                    Dimension.LENGTH,
                    "The range Y of the relative coordinate; by default derived from the device")
            .within(1, 1e5);
    public static final Parameter<Integer> POINTS = Parameter.integer(
                    "wigner.points", "The even number N of momenta; by default derived from the device")
            .within(FEWEST_POINTS, MOST_POINTS);
    public static final Parameter<Double> LEAD_LENGTH = Parameter.quantity(
                    "wigner.lead_length",
                    Dimension.LENGTH,
                    "Flat lead between each end and its inflow boundary; by default Y/8")
            .within(0, 1e4);
    public static final Parameter<Boolean> ABSORBER = Parameter.flag(
                    "wigner.absorber", "Absorb coherence near ±Y/2; without it tunnelling currents are wrong")
            .orElse(true);
    public static final Parameter<Double> MASS = Parameter.quantity(
                    "wigner.mass", Dimension.MASS, "The one mass to use in all layers")
            .within(1e-3, 100);
    public static final Parameter<Double> RELAXATION_TIME = Parameter.quantity(
                    "wigner.relaxation_time",
                    Dimension.TIME,
                    "Of scattering towards local equilibrium; by default there is none")
            .within(1, 1e12);
    public static final Parameter<Boolean> CHECK = Parameter.flag(
                    "wigner.check",
                    "Estimate the errors against the Schrödinger model or, with scattering, a coarser solve")
            .orElse(true);

    private WignerKeys() {}

    static Parameter<?>[] all() {
        return new Parameter<?>[] {COHERENCE_LENGTH, POINTS, LEAD_LENGTH, ABSORBER, MASS, RELAXATION_TIME, CHECK};
    }
}
