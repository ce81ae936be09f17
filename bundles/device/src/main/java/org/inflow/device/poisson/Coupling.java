package org.inflow.device.poisson;

import java.util.stream.DoubleStream;
import org.inflow.api.SolveException;
import org.inflow.api.method.Electrostatics;
import org.inflow.api.method.SelfConsistency;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.numerics.Vectors;

/** Transport coupled to Poisson's equation through an iteration service, at a single bias. */
public final class Coupling {
    /**
     * When an iteration ends.
     *
     * @param residual the target, in eV
     * @param reduction or else this fraction of the first residual
     * @param patience steps allowed without progress
     * @param leash how far from the guess, in eV, the solution may lie; infinite when any stable one will do
     */
    public record Goal(double residual, double reduction, int patience, double leash) {}

    private static final int MOST_STEPS = 3000;

    /** Round-off and quadrature noise may hold the residual this far above its target. */
    private static final double NOISE_ALLOWANCE = 10;

    /** No electrostatic energy in a semiconductor is this large, in eV: the iteration has run away. */
    private static final double RUNAWAY = 200;

    private final PoissonEquation equation;
    private final Charge charge;
    private final SelfConsistency method;
    private final Stopping stopping;
    private final Plan plan;
    private final Run run;

    public Coupling(
            PoissonEquation equation, Charge charge, SelfConsistency method, Stopping stopping, Plan plan, Run run) {
        this.stopping = stopping;
        this.equation = equation;
        this.charge = charge;
        this.method = method;
        this.plan = plan;
        this.run = run;
    }

    public PoissonEquation equation() {
        return equation;
    }

    public double target() {
        return stopping.residual();
    }

    int patience() {
        return stopping.patience();
    }

    boolean isCorrectedLater() {
        return stopping.corrected();
    }

    double rough() {
        return stopping.rough();
    }

    /** One step of Gummel's map with the Fermi-gas predictor, accurate enough to reach a residual. */
    public double[] improve(double[] potential, double bias, double residual) {
        run.checkCancelled();
        return equation.improve(potential, density(potential, bias, residual), bias, Electrostatics.Screening.FERMI);
    }

    /** A relative error in the density moves the potential by that fraction of some 10 meV. */
    private double[] density(double[] potential, double bias, double residual) {
        return charge.density(
                potential, bias, Math.min(Math.max(1e-4, 30 * Math.min(residual, rough())), 100 * residual));
    }

    public Iterate solve(double[] guess, double bias, Goal goal) {
        Attempt attempt = new Attempt(guess, bias, goal);
        method.iterate(attempt, guess.clone(), plan);
        if (attempt.steps == 0) {
            throw new SolveException(method.label() + " returned without computing a density");
        }
        boolean converged = attempt.best <= NOISE_ALLOWANCE * attempt.wanted && !attempt.strayed;
        return new Iterate(
                Series.of(attempt.potential),
                Series.of(attempt.density),
                attempt.best,
                converged,
                Series.of(attempt.history.build().toArray()));
    }

    private final class Attempt implements Electrostatics {
        private final double[] guess;
        private final double bias;
        private final Goal goal;
        private final DoubleStream.Builder history = DoubleStream.builder();
        private double[] potential;
        private double[] density = {};
        private double best = Double.POSITIVE_INFINITY;
        private double milestone = Double.POSITIVE_INFINITY;
        private double wanted;
        private int steps;
        private int idle;
        private boolean strayed;

        Attempt(double[] guess, double bias, Goal goal) {
            this.guess = guess;
            this.bias = bias;
            this.goal = goal;
            potential = guess;
            wanted = goal.residual();
        }

        @Override
        public double[] improve(double[] trial, Screening screening) {
            run.checkCancelled();
            if (trial.length != guess.length || Double.isNaN(Vectors.largest(trial))) {
                throw new SolveException(method.label() + " proposed a potential that is NaN or of the wrong length");
            }
            if (steps == 0 && Vectors.largest(trial) > RUNAWAY) {
                throw new SolveException(
                        "nothing in the stack can balance its fixed charge, so the bands bend without"
                                + " limit. Acceptors and negative sheets need holes, which are not modelled: add donors, or a metal");
            } else if (Vectors.largest(trial) > RUNAWAY) {
                strayed = true;
                return trial.clone();
            }
            double[] electrons = density(trial, bias, goal.residual());
            double[] improved = equation.improve(trial, electrons, bias, screening);
            double residual = Vectors.distance(improved, trial);
            history.add(residual);
            if (steps++ == 0) {
                wanted = Math.max(wanted, goal.reduction() * residual);
            }
            if (residual < best || steps == 1) {
                best = residual;
                potential = trial.clone();
                density = electrons;
                strayed = Vectors.distance(trial, guess) > goal.leash() + 3 * residual;
            }
            idle++;
            if (residual < 0.8 * milestone) {
                milestone = residual;
                idle = 0;
            }
            return improved;
        }

        @Override
        public boolean isLocal() {
            return Double.isFinite(goal.leash());
        }

        @Override
        public boolean finished() {
            return best <= wanted
                    || strayed
                    || steps >= MOST_STEPS
                    || idle >= (best <= NOISE_ALLOWANCE * wanted ? Math.min(5, goal.patience()) : goal.patience());
        }
    }
}
