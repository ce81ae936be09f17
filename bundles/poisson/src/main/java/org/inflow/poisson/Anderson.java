package org.inflow.poisson;

import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.method.Electrostatics;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.plan.Parameter;
import org.inflow.api.plan.Plan;
import org.inflow.numerics.AndersonMixer;
import org.inflow.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/**
 * Gummel's iteration with a Fermi-gas predictor, accelerated by Anderson mixing.
 *
 * <p>Mixing is drawn to unstable solutions as much as to stable ones, and past the end of a branch it stalls where the
 * solution used to be. Both show as a step against the residual. The iteration then follows the residual instead, with
 * growing strides, as the device's charge would.
 */
@Component(service = Service.class)
public final class Anderson implements SelfConsistency {
    private static final Parameter<Integer> DEPTH = Parameter.integer("anderson.depth", "Earlier iterates to mix")
            .within(1, 100)
            .orElse(12);

    /** The cosine between step and residual below which the step runs against the flow. */
    private static final double AGAINST = -0.3;

    /** How far, in eV, a step may go beyond the plain one. */
    private static final double REACH = 0.01;

    @Override
    public Description description() {
        return Description.of("anderson", "Self-consistent, by Anderson mixing", DEPTH);
    }

    @Override
    public void iterate(Electrostatics problem, double[] guess, Plan plan) {
        AndersonMixer mixer = new AndersonMixer(plan.get(DEPTH));
        double[] potential = guess;
        double stride = 1;
        while (true) {
            double[] residual = Vectors.add(problem.improve(potential, Electrostatics.Screening.FERMI), -1, potential);
            if (problem.finished()) {
                return;
            }
            double[] step = mixer.step(potential, residual);
            if (Vectors.dot(step, residual)
                    < AGAINST * Math.sqrt(Vectors.dot(step, step) * Vectors.dot(residual, residual))) {
                stride *= 2;
                step = Vectors.scaled(stride, residual);
            } else {
                stride = Math.max(1, stride / 2);
            }
            double excess = Vectors.largest(step) / (REACH + Vectors.largest(residual));
            potential = Vectors.add(potential, 1 / Math.max(1, excess), step);
        }
    }
}
