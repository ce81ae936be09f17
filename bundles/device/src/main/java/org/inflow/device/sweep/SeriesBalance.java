package org.inflow.device.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.plan.Series;
import org.inflow.device.poisson.Continuation;
import org.inflow.device.transport.DeviceProblem;
import org.inflow.numerics.Vectors;

/**
 * Shares a bias among parts in series so that one current flows through all, by Newton's method on ln J with secants as
 * slopes. Where such a sharing is unstable it follows the drift C·dv/dt = J - J(v) instead, to the next stable one. Biases
 * and currents are magnitudes here, since all have the sign of the whole.
 */
final class SeriesBalance {
    /** In V: the first bias of each part, and the longest step of one whose current can fall. It must not skip a peak. */
    private static final double STEP = 0.04;

    /** In V: the longest step while a part switches, and no peak can be a solution. */
    private static final double SWITCHING_STEP = 0.12;

    /** In V: a secant over less than this shows the noise of the current. */
    private static final double SHORTEST_SECANT = 5e-4;

    /** In V: near a peak, a secant over more than this could have the wrong sign. */
    private static final double LONGEST_SECANT = 5e-3;

    /** The parts' currents may differ by this many tolerances, which the slopes then correct. */
    private static final double MISMATCH = 3;

    /** The bias waits while the currents differ by more than this share, so that the right part switches first. */
    private static final double OFF_PATH = 0.1;

    /** Currents that differ by this much in ln J while their sharing is unstable have left their branch. */
    private static final double SWITCHED = 0.5;

    private static final int MOST_STEPS = 200;

    /**
     * One part at one bias.
     *
     * @param log ln J
     * @param growth d ln(J/v)/dv over the last secant, of the length {@code span}
     * @param from the state from which the part goes on
     */
    record Share(double bias, double log, double growth, double span, Series from) {
        /** d ln J/dv. */
        double slope() {
            double slope = 1 / bias + growth;
            return Math.abs(slope) < 1e-6 ? 1e-6 : slope;
        }
    }

    /** A share with its solution on the coarsest mesh. */
    record Trial(Share share, Continuation.Arrival arrival, MeshSolution arrived, Optional<MeshSolution> corrected) {}

    /**
     * The outcome at one bias.
     *
     * @param history the residuals of all the parts' iterations
     * @param jump the bias near which a part switched on the way here
     */
    record Balanced(List<Trial> trials, boolean converged, Series history, OptionalDouble jump, Series state) {
        /** Each part's share of a small change of the bias. */
        double[] weights() {
            return SeriesBalance.weights(
                    trials.stream().mapToDouble(trial -> trial.share().slope()).toArray());
        }
    }

    private final List<MeshSolver> parts;
    private final DeviceProblem problem;
    private final int[] signs;
    private final double sign;
    private final double total;
    private final DoubleStream.Builder history = DoubleStream.builder();
    private final Share[] shares;
    private final Trial[] trials;
    private OptionalDouble jump = OptionalDouble.empty();

    private SeriesBalance(List<MeshSolver> parts, int[] signs, double bias) {
        this.signs = signs;
        this.parts = parts;
        problem = parts.get(0).problem();
        sign = bias < 0 ? -1 : 1;
        total = Math.abs(bias);
        shares = new Share[parts.size()];
        trials = new Trial[parts.size()];
    }

    /**
     * @param signs as {@link Part#sign}
     * @param state that of the last outcome; empty to start from equilibrium
     */
    static Balanced at(List<MeshSolver> parts, int[] signs, Series state, double bias) {
        return new SeriesBalance(parts, signs, bias).from(state);
    }

    private Balanced from(Series state) {
        // Every branch passes through equilibrium, so a sweep that crosses zero starts there again.
        boolean continues = state.size() > 0 && state.get(0) * sign > 0 && total > 0;
        if (continues) {
            decode(state);
        } else {
            Arrays.fill(shares, new Share(0, 0, 0, 0, Series.of()));
            double[] first = new double[shares.length];
            Arrays.fill(first, Math.min(STEP, total / shares.length));
            move(first);
        }
        double start = continues ? Math.abs(state.get(0)) : 0;
        double[] radii = new double[shares.length];
        double[] last = new double[shares.length];
        Arrays.fill(radii, STEP);
        int drifts = 0;
        int most = MOST_STEPS + (int) (4 * Math.abs(total - start) / STEP);
        boolean converged = total == 0;
        for (int step = 0; step < most && !converged && isValid(); step++) {
            double[] change;
            if (!isStable()) {
                change = drift(radii, Math.signum(total - start));
                // A single such step can follow from a secant that lags behind, but not this far from any balance.
                if (++drifts == 2 || mismatch() > SWITCHED) {
                    jumped(sum() - Arrays.stream(last).sum(), start);
                }
            } else if (isSettled()) {
                converged = !refreshSlopes();
                continue;
            } else {
                change = newton(radii);
            }
            double longest = mismatch() > OFF_PATH ? SWITCHING_STEP : STEP;
            for (int i = 0; i < radii.length; i++) {
                boolean circles = change[i] * last[i] < 0 && Math.abs(change[i]) > radii[i] / 2;
                radii[i] = circles ? radii[i] / 2 : Math.min(longest, 1.5 * radii[i]);
            }
            double before = sum();
            last = change;
            move(IntStream.range(0, shares.length)
                    .mapToDouble(i -> moved(shares[i].bias(), change[i]))
                    .toArray());
            if (Arrays.stream(trials).anyMatch(trial -> trial.arrival().jump().isPresent())) {
                jumped(before, start);
            }
        }
        converged &= total == 0 || isValid();
        return new Balanced(
                List.of(trials), converged, Series.of(history.build().toArray()), jump, converged ? encode() : state);
    }

    private void jumped(double near, double start) {
        double bounded = Math.max(Math.min(start, total), Math.min(Math.max(start, total), near));
        jump = jump.isPresent() ? jump : OptionalDouble.of(sign * bounded);
    }

    /** A long step down is taken in ln v, in which a small bias is linear and stays positive. */
    private static double moved(double bias, double change) {
        return change < -bias / 2 ? bias * Math.exp(change / bias) : bias + change;
    }

    private double sum() {
        return Arrays.stream(shares).mapToDouble(Share::bias).sum();
    }

    private boolean isValid() {
        return Arrays.stream(shares).allMatch(share -> Double.isFinite(share.log()));
    }

    private double[] slopes() {
        return Arrays.stream(shares).mapToDouble(Share::slope).toArray();
    }

    private double[] logs() {
        return Arrays.stream(shares).mapToDouble(Share::log).toArray();
    }

    private static double[] weights(double[] slopes) {
        double[] resistances = Arrays.stream(slopes).map(slope -> 1 / slope).toArray();
        return Vectors.scaled(1 / Arrays.stream(resistances).sum(), resistances);
    }

    /** At most one part may have a negative resistance, and that must outweigh all the others. */
    private boolean isStable() {
        double[] slopes = slopes();
        long falling = Arrays.stream(slopes).filter(slope -> slope < 0).count();
        return falling == 0
                || (falling == 1
                        && Arrays.stream(slopes).map(slope -> 1 / slope).sum() < 0);
    }

    private double mismatch() {
        double common = Vectors.dot(weights(slopes()), logs());
        return Arrays.stream(logs()).map(log -> Math.abs(log - common)).max().orElseThrow();
    }

    private boolean isSettled() {
        return trials[0] != null
                && Math.abs(sum() - total) <= 1e-9 * total
                && mismatch() <= MISMATCH * problem.tolerance();
    }

    private boolean canFall(int part) {
        return !parts.get(part).transport().active().wells().isEmpty();
    }

    /** Measures again the slopes that decide on stability and may lag. Returns whether there were any. */
    private boolean refreshSlopes() {
        boolean any = false;
        for (int i = 0; i < shares.length; i++) {
            Share share = shares[i];
            if (canFall(i) && share.growth() < 0 && share.span() > LONGEST_SECANT) {
                double span = Math.min(LONGEST_SECANT, share.bias()) / 2;
                Trial beside = trial(i, share.bias() - span);
                boolean smooth = beside.arrival().jump().isEmpty()
                        && Double.isFinite(beside.share().log());
                shares[i] = new Share(
                        share.bias(),
                        share.log(),
                        smooth ? beside.share().growth() : share.growth(),
                        span,
                        share.from());
                trials[i] = new Trial(shares[i], trials[i].arrival(), trials[i].arrived(), trials[i].corrected());
                any = true;
            }
        }
        return any;
    }

    /** The changes that make the currents equal, and as much of the way to the bias as the radii allow. */
    private double[] newton(double[] radii) {
        double[] slopes = slopes();
        double[] weights = weights(slopes);
        double common = Vectors.dot(weights, logs());
        double[] equalising = new double[shares.length];
        Arrays.setAll(equalising, i -> (common - shares[i].log()) / slopes[i]);
        // A jump is placed no better than the whole bias steps, whichever part takes that step.
        double reach = IntStream.range(0, shares.length).noneMatch(this::canFall)
                ? Double.POSITIVE_INFINITY
                : mismatch() > OFF_PATH ? 0 : STEP * shares.length;
        double[] advancing = Vectors.scaled(Math.max(-reach, Math.min(reach, total - sum())), weights);
        return bounded(Vectors.add(equalising, 1, bounded(advancing, radii, 1)), radii, 1.25);
    }

    /** Shortens changes to some radii. A current that only rises can take any step that at most doubles its bias. */
    private double[] bounded(double[] changes, double[] radii, double stretch) {
        double factor = 1;
        for (int i = 0; i < changes.length; i++) {
            double radius = canFall(i)
                    ? radii[i]
                    : changes[i] < 0 ? Double.POSITIVE_INFINITY : Math.max(4 * STEP, shares[i].bias());
            factor = Math.min(factor, stretch * radius / Math.abs(changes[i]));
        }
        return Vectors.scaled(factor, changes);
    }

    /**
     * Moves the part whose current falls most steeply: up if the others carry more, and they make room for it.
     *
     * @param heading of the sweep, which decides between parts that are alike
     */
    private double[] drift(double[] radii, double heading) {
        double[] slopes = slopes();
        int steepest = IntStream.range(0, slopes.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> slopes[i]))
                .orElseThrow();
        double[] others = Arrays.stream(slopes).map(Math::abs).toArray();
        others[steepest] = Double.POSITIVE_INFINITY;
        double[] weights = weights(others);
        double common = Vectors.dot(weights, logs());
        double surplus = common - shares[steepest].log();
        double step = Math.copySign(radii[steepest], Math.abs(surplus) > problem.tolerance() ? surplus : heading);
        double[] changes = new double[slopes.length];
        Arrays.setAll(changes, i -> i == steepest ? step : (common - shares[i].log()) / others[i] - step * weights[i]);
        return bounded(changes, radii, 1.25);
    }

    private void move(double[] biases) {
        problem.run().workers().forEach(biases.length, (part, worker) -> trials[part] = trial(part, biases[part]));
        for (int i = 0; i < trials.length; i++) {
            shares[i] = trials[i].share();
            trials[i].arrival().iterate().history().stream().forEach(history);
        }
    }

    private Trial trial(int part, double bias) {
        MeshSolver solver = parts.get(part);
        Share before = shares[part];
        double own = sign * signs[part];
        Continuation.Arrival arrival = solver.advance(before.from(), own * bias + 0.0);
        MeshSolution arrived = solver.found(0, arrival.iterate(), own * bias + 0.0);
        Optional<MeshSolution> corrected = solver.corrected(arrived);
        MeshSolution solution = corrected.orElse(arrived);
        boolean valid = solution.converged() && solution.flow().fault().isEmpty();
        double log = valid ? Math.log(own * solution.flow().current()) : Double.NaN;
        double span = Math.abs(bias - before.bias());
        boolean secant = before.bias() > 0 && span >= SHORTEST_SECANT;
        double growth = (log - before.log() - Math.log(bias / before.bias())) / (bias - before.bias());
        // A step that only overshot the end of the part's own branch must not leave it on another.
        boolean tentative = arrival.jump().stream().anyMatch(end -> Math.abs(own * end - bias) < 2 * STEP);
        return new Trial(
                new Share(
                        bias,
                        log,
                        secant ? growth : before.growth(),
                        secant ? span : before.span(),
                        tentative ? before.from() : arrival.state()),
                arrival,
                arrived,
                corrected);
    }

    /** The bias, and then for each part its share, the size of its state and that state. */
    private Series encode() {
        DoubleStream.Builder state = DoubleStream.builder().add(sign * total);
        for (Trial trial : trials) {
            Share share = trial.share();
            Series own = trial.arrival().state();
            state.add(share.bias())
                    .add(share.log())
                    .add(share.growth())
                    .add(share.span())
                    .add(own.size());
            own.stream().forEach(state);
        }
        return Series.of(state.build().toArray());
    }

    private void decode(Series state) {
        double[] all = state.toArray();
        for (int i = 0, at = 1; i < shares.length; i++) {
            int end = at + 5 + (int) all[at + 4];
            shares[i] = new Share(
                    all[at], all[at + 1], all[at + 2], all[at + 3], Series.of(Arrays.copyOfRange(all, at + 5, end)));
            at = end;
        }
    }
}
