package org.inflow.device.poisson;

import java.util.Arrays;
import java.util.Optional;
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
     * @param abandoned the bias at which the hidden steps were given up, so that the branch may have changed unseen
     * @param state what {@link #advance} needs to go on from here
     */
    public record Arrival(Iterate iterate, OptionalDouble jump, OptionalDouble abandoned, Series state) {
        public double bias() {
            return state.get(0);
        }
    }

    /** Tells a solution of the equations that does not describe the device. */
    @FunctionalInterface
    public interface Screen {
        boolean isUnphysical(Iterate iterate, double bias);
    }

    /** A solution, its derivative in bias, and the next step to try. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record BranchPoint(double bias, double step, double[] potential, double[] slope) {
        double[] predict(double next) {
            return Vectors.add(potential, next - bias, slope);
        }

        Series encode() {
            return Series.of(Stream.of(new double[] {bias, step}, potential, slope)
                    .flatMapToDouble(Arrays::stream)
                    .toArray());
        }

        static BranchPoint decode(Series state) {
            double[] all = state.toArray();
            int size = (all.length - 2) / 2;
            return new BranchPoint(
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

    /** A step may be stretched by this factor to reach the destination, which saves a sliver of a step. */
    private static final double STRETCH = 1.25;

    /** How far, in eV, a change of a percent or so in the device may move a solution that stays on its branch. */
    private static final double SAME_BRANCH = 0.01;

    /** The residual in eV that will do at a hidden step. */
    private static final double ROUGH = 1e-6;

    /** After a hidden step of more volts than this, a model may allow a larger residual. */
    private static final double LONG_STEP = 0.01;

    /** Iterations without progress that are allowed in the search for a new branch. */
    private static final int LONG_PATIENCE = 200;

    /** Iterations for hidden steps, in all and for each volt: some ten times what a sweep through a fold takes. */
    private static final int BUDGET = 1200;

    private static final int BUDGET_PER_VOLT = 4000;

    /** A walk that has taken this many iterations since it was last screened is in trouble, and is screened again. */
    private static final int SCREEN_INTERVAL = 100;

    private final Coupling coupling;
    private final Screen screen;

    public Continuation(Coupling coupling) {
        this(coupling, (iterate, bias) -> false);
    }

    /** Hidden steps end at a solution that the screen rejects: following it would only waste time. */
    public Continuation(Coupling coupling, Screen screen) {
        this.coupling = coupling;
        this.screen = screen;
    }

    /**
     * Solves at a bias.
     *
     * @param state that of the last arrival; empty to start from equilibrium
     */
    public Arrival advance(Series state, double bias) {
        return new Walk(bias).from(state);
    }

    /** The solution at a bias on a state's own branch, or the last before its end; none if that is the state's. */
    public Optional<Arrival> along(Series state, double bias) {
        return new Walk(bias)
                .along(BranchPoint.decode(
                        state.size() > 0 ? state : advance(state, 0).state()));
    }

    /** The solution nearest to that of a slightly different device, at its bias; none if the meshes differ in size. */
    public Optional<Arrival> beside(Series state) {
        if (state.size() != 2 + 2 * coupling.equation().mesh().size()) {
            return Optional.empty();
        }
        BranchPoint other = BranchPoint.decode(state);
        Walk walk = new Walk(other.bias());
        Iterate found = walk.solve(other.potential(), other.bias(), coupling.patience(), SAME_BRANCH);
        double[] potential = found.potential().toArray();
        return Optional.of(walk.arrive(found, new BranchPoint(other.bias(), other.step(), potential, other.slope())));
    }

    /**
     * How far, in eV, a solution on the same branch may lie from its extrapolation over a step in volts. A fold moves the
     * potential by tens of meV, so the share of the step is capped well below that; the constant allows for noise.
     */
    private static double leash(double step) {
        return Math.min(0.15 * step, 4e-3) + 2e-4;
    }

    /** Whether a change of the potential, in eV, is more than a branch would make over a step in volts. */
    private static boolean isJump(double change, double step) {
        return change > 1e-3 + 3 * step;
    }

    /** The hidden steps to one bias. */
    private final class Walk {
        private final double destination;
        private final DoubleStream.Builder history = DoubleStream.builder();
        private OptionalDouble jump = OptionalDouble.empty();
        private OptionalDouble abandoned = OptionalDouble.empty();
        private int iterations;
        private int screened;

        Walk(double destination) {
            this.destination = destination;
        }

        Arrival from(Series state) {
            if (coupling.equation().contacts().isAtRest()) {
                // In equilibrium there is one solution, and so no branch to follow.
                Iterate found = solve(
                        coupling.equation().equilibrium(destination),
                        destination,
                        LONG_PATIENCE,
                        Double.POSITIVE_INFINITY);
                return arrive(found, restart(destination, found));
            }
            if (state.size() > 0) {
                return follow(BranchPoint.decode(state));
            }
            Iterate rest = solve(coupling.equation().equilibrium(0), 0, LONG_PATIENCE, Double.POSITIVE_INFINITY);
            return destination == 0 ? arrive(rest, restart(0, rest)) : follow(restart(0, rest));
        }

        Optional<Arrival> along(BranchPoint start) {
            Optional<Iterate> last = Optional.empty();
            BranchPoint here = start;
            while (here.bias() != destination && iterations < BUDGET) {
                double next = towardsDestination(here.bias(), here.step());
                double step = Math.abs(next - here.bias());
                Iterate found = solve(here.predict(next), next, coupling.patience(), leash(step));
                if (found.converged()) {
                    here = proceed(here, next, found);
                    last = Optional.of(found);
                } else if (step / 2 < SMALLEST_STEP) {
                    break;
                } else {
                    here = new BranchPoint(here.bias(), step / 2, here.potential(), here.slope());
                }
            }
            BranchPoint end = here;
            return last.map(found -> arrive(found, end));
        }

        /** Steps along the branch, and across to another where it ends. */
        private Arrival follow(BranchPoint start) {
            double budget = BUDGET + BUDGET_PER_VOLT * Math.abs(destination - start.bias());
            BranchPoint here = start;
            // Past the end of a branch: how far to go in search of another. It is 0 while a branch is followed.
            double gap = 0;
            while (iterations < budget) {
                double next = towardsDestination(here.bias(), Math.max(here.step(), gap));
                double step = Math.abs(next - here.bias());
                Iterate found = gap > 0
                        ? anyBranch(here, next)
                        : solve(here.predict(next), next, coupling.patience(), leash(step));
                if (found.converged()) {
                    here = gap > 0 ? cross(here, next, found) : proceed(here, next, found);
                    gap = 0;
                    if (next == destination) {
                        return arrive(found, here);
                    }
                } else if (gap == 0) {
                    here = new BranchPoint(here.bias(), step / 2, here.potential(), here.slope());
                    gap = step / 2 < SMALLEST_STEP ? 4 * SMALLEST_STEP : 0;
                } else if (next == destination) {
                    return arrive(found, restart(next, found));
                } else {
                    gap *= 4;
                }
                if (isLost(found, next)) {
                    break;
                }
            }
            abandoned = OptionalDouble.of(here.bias());
            Iterate found = anyBranch(here, destination);
            return arrive(found, found.converged() ? cross(here, destination, found) : restart(destination, found));
        }

        /** At most half of what remains, unless that is nearly one step. */
        private double towardsDestination(double bias, double step) {
            double remaining = Math.abs(destination - bias);
            return remaining <= STRETCH * step
                    ? destination
                    : bias + Math.copySign(Math.min(step, remaining / 2), destination - bias);
        }

        private boolean isLost(Iterate found, double bias) {
            if (iterations < screened + SCREEN_INTERVAL || !found.converged()) {
                return false;
            }
            screened = iterations;
            return screen.isUnphysical(found, bias);
        }

        /** Any stable solution. Near the end of a branch the slope diverges, so the guess follows it only a little. */
        private Iterate anyBranch(BranchPoint here, double bias) {
            double little = Math.copySign(Math.min(Math.abs(bias - here.bias()), SMALLEST_STEP), bias - here.bias());
            return solve(here.predict(here.bias() + little), bias, LONG_PATIENCE, Double.POSITIVE_INFINITY);
        }

        private BranchPoint cross(BranchPoint last, double bias, Iterate found) {
            if (isJump(Vectors.distance(found.potential().toArray(), last.potential()), Math.abs(bias - last.bias()))) {
                jump = OptionalDouble.of(last.bias());
            }
            return restart(bias, found);
        }

        /** The next point of a branch, with the secant as its slope. */
        private BranchPoint proceed(BranchPoint last, double bias, Iterate found) {
            double[] potential = found.potential().toArray();
            double taken = Math.abs(bias - last.bias());
            if (taken < SMALLEST_STEP / 4) {
                return new BranchPoint(bias, Math.max(SMALLEST_STEP, last.step()), potential, last.slope());
            }
            double[] slope = Vectors.scaled(1 / (bias - last.bias()), Vectors.add(potential, -1, last.potential()));
            // The extrapolation errs as the step squared, so a step 0.8/√strain times as long uses 64% of the leash.
            double strain = Vectors.distance(potential, last.predict(bias)) / leash(taken);
            // The first step is short only to measure the slope, and says nothing of the curvature.
            double growth = last.step() == FIRST_STEP ? 12 : Math.min(4, 0.8 / Math.sqrt(strain + 1e-9));
            double step = Math.max(taken * Math.max(1, growth), strain < 0.5 ? last.step() : 0);
            return new BranchPoint(bias, Math.max(SMALLEST_STEP, Math.min(LARGEST_STEP, step)), potential, slope);
        }

        private BranchPoint restart(double bias, Iterate iterate) {
            double[] potential = iterate.potential().toArray();
            double[] slope = coupling.equation()
                    .biasResponse(potential, iterate.density().toArray(), bias);
            return new BranchPoint(bias, FIRST_STEP, potential, slope);
        }

        private Iterate solve(double[] guess, double bias, int patience, double leash) {
            // Short steps lie near a fold, where an error in one would spoil the slope for the next.
            double hidden =
                    Double.isFinite(leash) && leash > leash(LONG_STEP) ? Math.max(ROUGH, coupling.rough()) : ROUGH;
            double residual = bias == destination && !coupling.isCorrectedLater()
                    ? coupling.target()
                    : Math.max(hidden, coupling.target());
            Iterate iterate = coupling.solve(guess, bias, new Coupling.Goal(residual, 0, patience, leash));
            iterate.history().stream().forEach(history);
            iterations += iterate.history().size();
            return iterate;
        }

        private Arrival arrive(Iterate last, BranchPoint point) {
            Series steps = Series.of(history.build().toArray());
            return new Arrival(
                    new Iterate(last.potential(), last.density(), last.residual(), last.converged(), steps),
                    jump,
                    abandoned,
                    point.encode());
        }
    }
}
