package org.inflow.device.poisson;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.inflow.api.plan.Series;
import org.inflow.numerics.Vectors;

/**
 * Follows a self-consistent solution from bias to bias, starting from equilibrium. Hidden steps are halved until the
 * solution lies close to its extrapolation, so a sweep leaves its branch only where that branch ends.
 */
public final class Continuation {
    /**
     * The solution at a bias.
     *
     * @param iterate its history has every hidden step
     * @param jump the bias at which a branch ended on the way here, if one did
     * @param state what {@link #advance} needs to go on from here
     */
    public record Arrival(Iterate iterate, OptionalDouble jump, Series state) {}

    /** A solution, its derivative in bias, and the next step to try. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Foothold(double bias, double step, double[] potential, double[] slope) {
        double[] predict(double next) {
            return Vectors.add(potential, next - bias, slope);
        }

        Series encode() {
            return Series.of(Stream.of(new double[] {bias, step}, potential, slope)
                    .flatMapToDouble(Arrays::stream)
                    .toArray());
        }

        static Foothold decode(Series state) {
            double[] all = state.toArray();
            int size = (all.length - 2) / 2;
            return new Foothold(
                    all[0],
                    all[1],
                    Arrays.copyOfRange(all, 2, 2 + size),
                    Arrays.copyOfRange(all, 2 + size, all.length));
        }
    }

    /** Steps in volts: the first, which measures the slope, and the one below which a branch has ended. */
    private static final double FIRST_STEP = 2e-3;

    private static final double SMALLEST_STEP = 2.5e-4;
    private static final double LARGEST_STEP = 0.2;

    /** The residual in eV that will do at a hidden step. */
    private static final double ROUGH = 1e-6;

    private static final int PATIENCE = 15;
    private static final int LONG_PATIENCE = 200;
    /** Iterations for hidden steps, in all and for each volt, after which the walk leaps straight to its end. */
    private static final int BUDGET = 1200;

    private static final int BUDGET_PER_VOLT = 4000;

    private final Coupling coupling;

    public Continuation(Coupling coupling) {
        this.coupling = coupling;
    }

    /**
     * Solves at a bias.
     *
     * @param state that of the last arrival; empty to start from equilibrium */
    public Arrival advance(Series state, double bias) {
        return new Walk(bias).from(state);
    }

    private final class Walk {
        private final double destination;
        private final DoubleStream.Builder history = DoubleStream.builder();
        private OptionalDouble jump = OptionalDouble.empty();
        private int iterations;

        Walk(double destination) {
            this.destination = destination;
        }

        Arrival from(Series state) {
            Foothold here;
            if (state.size() == 0) {
                Iterate rest = solve(coupling.equation().equilibrium(), 0, LONG_PATIENCE, Double.POSITIVE_INFINITY);
                here = restart(0, rest);
                if (destination == 0) {
                    return arrive(rest, here);
                }
            } else {
                here = Foothold.decode(state);
            }
            double leap = 0;
            double budget = BUDGET + BUDGET_PER_VOLT * Math.abs(destination - here.bias());
            while (true) {
                double remaining = Math.abs(destination - here.bias());
                double step = iterations >= budget ? remaining : Math.max(here.step(), leap);
                double next = remaining <= 1.25 * step
                        ? destination
                        : here.bias() + Math.copySign(Math.min(step, remaining / 2), destination - here.bias());
                double taken = Math.abs(next - here.bias());
                boolean forced = leap > 0 || iterations >= budget;
                double leash = Math.min(0.15 * taken, 4e-3) + 2e-4;
                // Near the end of a branch the slope diverges, and extrapolating far along it would overshoot.
                double[] guess = here.predict(
                        forced
                                ? here.bias() + Math.copySign(Math.min(taken, SMALLEST_STEP), next - here.bias())
                                : next);
                Iterate found = forced
                        ? solve(guess, next, LONG_PATIENCE, Double.POSITIVE_INFINITY)
                        : solve(guess, next, PATIENCE, leash);
                if (found.converged() && forced) {
                    double moved = Vectors.distance(found.potential().toArray(), here.potential());
                    jump = moved > 1e-3 + 3 * taken ? OptionalDouble.of(here.bias()) : jump;
                    here = restart(next, found);
                    leap = 0;
                } else if (found.converged()) {
                    here = proceed(
                            here,
                            next,
                            found.potential().toArray(),
                            Vectors.distance(found.potential().toArray(), guess) / leash);
                } else if (!forced) {
                    here = new Foothold(here.bias(), taken / 2, here.potential(), here.slope());
                    leap = taken / 2 < SMALLEST_STEP ? 4 * SMALLEST_STEP : 0;
                    continue;
                } else if (next == destination) {
                    return arrive(found, restart(next, found));
                } else {
                    leap *= 4;
                }
                if (next == destination) {
                    return arrive(found, here);
                }
            }
        }

        /** @param strain the extrapolation's error, as a fraction of what is allowed */
        private Foothold proceed(Foothold last, double bias, double[] potential, double strain) {
            double taken = Math.abs(bias - last.bias());
            if (taken < SMALLEST_STEP / 4) {
                return new Foothold(bias, Math.max(SMALLEST_STEP, last.step()), potential, last.slope());
            }
            double[] slope = Vectors.scaled(1 / (bias - last.bias()), Vectors.add(potential, -1, last.potential()));
            boolean probing = last.step() == FIRST_STEP;
            double growth = probing ? 12 : Math.min(4, 0.8 / Math.sqrt(strain + 1e-9));
            double step = Math.max(taken * Math.max(1, growth), strain < 0.5 ? last.step() : 0);
            return new Foothold(bias, Math.max(SMALLEST_STEP, Math.min(LARGEST_STEP, step)), potential, slope);
        }

        private Foothold restart(double bias, Iterate iterate) {
            double[] potential = iterate.potential().toArray();
            return new Foothold(
                    bias,
                    FIRST_STEP,
                    potential,
                    coupling.equation()
                            .biasResponse(potential, iterate.density().toArray(), bias));
        }

        private Iterate solve(double[] guess, double bias, int patience, double leash) {
            double residual = bias == destination ? coupling.target() : Math.max(ROUGH, coupling.target());
            Iterate iterate = coupling.solve(guess, bias, new Coupling.Goal(residual, 0, patience, leash));
            iterate.history().stream().forEach(history);
            iterations += iterate.history().size();
            return iterate;
        }

        private Arrival arrive(Iterate last, Foothold foothold) {
            Series steps = Series.of(history.build().toArray());
            return new Arrival(
                    new Iterate(last.potential(), last.density(), last.residual(), last.converged(), steps),
                    jump,
                    foothold.encode());
        }
    }
}
