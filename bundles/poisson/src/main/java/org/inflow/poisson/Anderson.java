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
 * solution used to be. Both show as a step against the residual. Unless a branch is being followed, the iteration then drifts along the residual for a
 * while, as the device's charge would, and mixes afresh where it arrives.
 */
@Component(service = Service.class)
public final class Anderson implements SelfConsistency {
    private static final Parameter<Integer> DEPTH = Parameter.integer("anderson.depth", "Earlier iterates to mix")
            .within(1, 100)
            .orElse(12);

    /** The cosine between step and residual below which the step runs against the flow. */
    private static final double AGAINST = -0.3;

    /** How far, in eV, a step may go beyond the plain one. */
    private static final double REACH = 0.004;

    /** Below this residual, in eV, a step against it comes from a kink in the map rather than from instability. */
    private static final double CLOSE = 3e-6;

    private static final int MOST_IDLE = 12;
    private static final int LONGEST_DRIFT = 60;

    @Override
    public Description description() {
        return Description.of("anderson", "Self-consistent, by Anderson mixing", DEPTH);
    }

    @Override
    public void iterate(Electrostatics problem, double[] guess, Plan plan) {
        Walker walker = new Walker(problem, guess);
        while (!problem.finished()) {
            mix(walker, new AndersonMixer(plan.get(DEPTH)));
            if (!problem.isLocal()) {
                drift(walker);
            }
        }
    }

    private static void mix(Walker walker, AndersonMixer mixer) {
        double best = Double.POSITIVE_INFINITY;
        for (int against = 0, idle = 0; against < 2 && idle < MOST_IDLE && !walker.problem.finished(); ) {
            double[] step = mixer.step(walker.potential, walker.residual);
            boolean wrong =
                    !walker.problem.isLocal() && walker.size() > CLOSE && cosine(step, walker.residual) < AGAINST;
            against += wrong ? 1 : 0;
            walker.move(wrong ? walker.residual : step);
            idle = walker.size() < 0.9 * best ? 0 : idle + 1;
            best = Math.min(best, walker.size());
        }
    }

    /** Follows the residual, gathering speed while it keeps its direction, until it has crested or turned. */
    private static void drift(Walker walker) {
        double[] velocity = walker.residual;
        double crest = 0;
        for (int step = 0, turns = 0; step < LONGEST_DRIFT && turns < 4 && !walker.problem.finished(); step++) {
            walker.move(velocity);
            crest = Math.max(crest, walker.size());
            if (walker.size() < crest / 5) {
                return;
            }
            double alignment = cosine(velocity, walker.residual);
            turns += alignment < AGAINST ? 1 : 0;
            // A turn means that full steps overshoot, as they do where a level is pinned at a band edge.
            velocity = Vectors.add(
                    Vectors.scaled(Math.pow(0.5, turns), walker.residual), Math.max(0, alignment), velocity);
        }
    }

    private static double cosine(double[] a, double[] b) {
        return Vectors.dot(a, b) / Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(a, a) * Vectors.dot(b, b)));
    }

    /** A potential with its residual. */
    private static final class Walker {
        final Electrostatics problem;
        double[] potential;
        double[] residual;

        Walker(Electrostatics problem, double[] start) {
            this.problem = problem;
            potential = start;
            residual = Vectors.add(problem.improve(start, Electrostatics.Screening.FERMI), -1, start);
        }

        double size() {
            return Vectors.largest(residual);
        }

        void move(double[] step) {
            potential = Vectors.add(potential, 1 / Math.max(1, Vectors.largest(step) / (REACH + size())), step);
            residual = Vectors.add(problem.improve(potential, Electrostatics.Screening.FERMI), -1, potential);
        }
    }
}
