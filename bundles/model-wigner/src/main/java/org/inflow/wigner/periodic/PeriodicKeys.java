package org.inflow.wigner.periodic;

import java.util.List;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Series;

/** The deck's {@code [periodic]} table. */
public final class PeriodicKeys {
    static final int MOST_MODES = 2000;
    static final double LARGEST = 1e12;

    public static final Parameter<Double> PERIOD = Parameter.quantity(
                    "periodic.period", Dimension.NUMBER, "The period l; x runs from -l/2 to l/2")
            .within(1e-6, 1e6);
    public static final Parameter<Series> COSINES = Parameter.series(
                    "periodic.cosines", Dimension.NUMBER, "a0, a1, ... of V = Σ an cos(2πnx/l)")
            .within(-LARGEST, LARGEST);
    public static final Parameter<Series> SINES = Parameter.series(
                    "periodic.sines", Dimension.NUMBER, "b1, b2, ... of sin(2πnx/l), which make V uneven")
            .within(-LARGEST, LARGEST);
    public static final Parameter<Series> SAMPLES = Parameter.series(
                    "periodic.samples",
                    Dimension.NUMBER,
                    "An even V at equal steps from -l/2 through one period, in place of cosines")
            .within(-LARGEST, LARGEST);
    public static final Parameter<Double> SHIFT = Parameter.quantity(
            "periodic.shift",
            Dimension.NUMBER,
            "s/κ of the velocities (i + s/κ)π/l: 0.5 by default, but all shifts for gaussians");
    public static final Parameter<Integer> MODES = Parameter.integer("periodic.modes", "M: the modes are i = -M..M")
            .within(1, MOST_MODES)
            .orElse(40);
    public static final Parameter<List<Series>> INFLOW = Parameter.rows(
                    "periodic.inflow", Dimension.NUMBER, "Pairs [i, f]: i ≥ 0 enters on the left, i < 0 on the right")
            .within(-LARGEST, LARGEST);
    public static final Parameter<List<Series>> GAUSSIANS = Parameter.rows(
                    "periodic.gaussians",
                    Dimension.NUMBER,
                    "A smooth inflow, in place of pairs: rows [velocity, width, height]")
            .within(-LARGEST, LARGEST);
    public static final Parameter<String> DYNAMICS = Parameter.name(
                    "periodic.dynamics", "The Wigner equation or its Liouville limit", "quantum", "classical")
            .orElse("quantum");
    public static final Parameter<Series> PROPAGATOR = Parameter.series(
            "periodic.propagator", Dimension.NUMBER, "[from, to]: also tabulate the propagator between these points");

    private PeriodicKeys() {}

    static Parameter<?>[] all() {
        return new Parameter<?>[] {
            PERIOD, COSINES, SINES, SAMPLES, SHIFT, MODES, INFLOW, GAUSSIANS, DYNAMICS, PROPAGATOR
        };
    }
}
