package org.inflow.analyses;

import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The gate voltage T at which the line through the sheet densities at T + 0.2 V and T + 0.4 V meets zero. That is past the
 * knee, and before a parallel channel fills. Close to flat bands the two biases move nearer to T.
 */
final class Threshold {
    /** In V. */
    private static final double SPAN = 0.4;

    private static final double LEAST_SPAN = 0.1;

    /** In V: the line keeps this far from the bias that cancels the barrier. */
    private static final double MARGIN = 0.05;

    /** In V: a step that is this short ends the search. */
    private static final double SETTLED = 5e-4;

    /** In cm⁻²: a channel that holds fewer is still empty. */
    private static final double EMPTY = 1e9;

    private static final int MOST_STEPS = 30;

    private Threshold() {}

    /**
     * Empty if the channel does not fill below the barrier, or a solve fails.
     *
     * @param sheet from the gate voltage to the electrons per cm²
     */
    static Optional<Uncertain> of(DoubleFunction<Optional<Uncertain>> sheet, double barrier) {
        double highest = barrier - MARGIN - LEAST_SPAN;
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        double trial = Math.min(-SPAN, highest);
        double lastTrial = Double.NaN;
        double lastStep = Double.NaN;
        for (int count = 0; count < MOST_STEPS; count++) {
            double half = Math.min(SPAN, barrier - MARGIN - trial) / 2;
            Optional<Uncertain> low = sheet.apply(trial + half);
            Optional<Uncertain> high = sheet.apply(trial + 2 * half);
            if (low.isEmpty() || high.isEmpty()) {
                break;
            }
            Uncertain back = low.get().over(high.get().minus(low.get())).times(half);
            boolean empty = high.get().value() < EMPTY;
            // A channel that has stopped filling would send the line far too low.
            double step =
                    empty ? 2 * half : back.value() >= 0 ? Math.max(half - back.value(), -2 - Math.abs(trial)) : -1;
            if (Math.abs(step) < SETTLED) {
                return Optional.of(new Uncertain(trial + step, back.error() + SETTLED));
            } else if (step > 0 && trial == highest) {
                break;
            }
            below = step > 0 ? trial : below;
            above = step < 0 ? trial : above;
            // Near the answer the step is a smooth function of the trial, and the secant finds its zero sooner.
            double secant = trial - step * (trial - lastTrial) / (step - lastStep);
            double next = Math.abs(lastStep) < half / 2 && secant > below && secant < above ? secant : trial + step;
            lastTrial = trial;
            lastStep = step;
            trial = Math.min(highest, next > below && next < above ? next : (below + above) / 2);
        }
        return Optional.empty();
    }
}
