package org.inflow.design.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.SolveException;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Series;
import org.inflow.design.DesignSpace;
import org.inflow.variation.Range;

/**
 * Finds the design whose curve passes through the readings. It brings the curves over each other, then fits with a loss
 * that ignores outliers, and last by plain least squares without them.
 */
final class Fit {
    /** A quotient's step, as a share of the value. Aligning takes long secants, since it sees the peak only to a node. */
    private static final double STEP = 0.005;

    private static final double SECANT = 0.08;

    /** What keeps a key that aligning cannot see from wandering: moving it by its range costs a rise of this much. */
    private static final double TETHER = 0.3;

    /** A scan takes this many steps each way, and narrows until it covers this share of the range. */
    private static final int SCAN = 10;

    private static final double FINEST_SCAN = 1e-3;

    private static final int MOST_ALIGNMENTS = 6;
    private static final int MOST_ROUNDS = 12;

    /** In standard deviations of the residuals: where Cauchy's loss has halved a point's weight. */
    private static final double CAUCHY = 2.5;

    /** Interpolation alone errs by about this much, so a smaller scatter makes no outliers. */
    private static final double LEAST_SCATTER = 3e-3;

    /** A search goes back and forth between its best design and a few others, and each holds a match for every reading. */
    private static final int MOST_COMPARISONS = 4;

    /** Thrown when the budget is spent. */
    private static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final DesignSpace space;
    private final Readings readings;
    private final Run run;
    private final int budget;
    private final Consumer<String> progress;
    private final Map<Series, Readings.Conversion> circuits = new HashMap<>();
    private final Map<Series, Optional<Comparison>> comparisons = new HashMap<>();
    private final SolvedCurve startCurve;
    private Designs designs;
    private double[] design;
    private double[] gridded;

    /** The latest from {@link Designs#slopes}, and where. They are no less exact within their own step of there. */
    private double[][] slopes = {};

    private double[] sloped = {};
    private final boolean[] kept;
    private int solves;
    private boolean limited;
    private boolean interrupted;

    /** @param budget the most curves to solve in the search */
    Fit(DesignSpace space, Readings readings, Run run, double[] start, int budget, Consumer<String> progress) {
        this.space = space;
        this.readings = readings;
        this.run = run;
        this.budget = budget;
        this.progress = progress;
        design = start.clone();
        gridded = design;
        kept = new boolean[readings.size()];
        // Refuses a current without an area before any time is spent.
        terminals(start);
        designs = new Designs(space, run, BiasGrid.even(readings, limits(start)), start, this::count);
        startCurve = designs.curve(start).orElseThrow(this::unsolvable);
    }

    private void count() {
        if (limited && solves >= budget) {
            throw new Spent();
        }
        solves++;
    }

    private SolveException unsolvable() {
        Series grid = designs.grid();
        return new SolveException(
                "the design " + space.show(design) + " has no solution at over a third of the biases from "
                        + Numbers.brief(Math.min(0, grid.get(0))) + " to "
                        + Numbers.brief(Math.max(0, grid.get(grid.size() - 1)))
                        + " V. `run` with that study.bias says why; --exclude can leave the high voltages out");
    }

    /** Searches, and tells whether the optimum was reached within the budget. An interruption ends it likewise. */
    boolean search() {
        boolean settled = false;
        limited = true;
        try {
            if (readings.riseOverDecades()) {
                approach();
            } else {
                align();
            }
            regrid();
            for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
                double scatter = scatter(design);
                Arrays.fill(kept, true);
                BoundedLeastSquares.minimise(new Distances(CAUCHY * scatter), design);
                settled = !regridded() && scatter(design) > scatter / 2;
            }
            keepInliers();
            BoundedLeastSquares.minimise(new Distances(Double.POSITIVE_INFINITY), design);
        } catch (Spent | CancellationException e) {
            interrupted = e instanceof CancellationException;
            settled = false;
            keepInliers();
        }
        limited = false;
        return settled;
    }

    private void align() {
        double[] start = design;
        if (alignment(start).orElseThrow().isClose()) {
            return;
        }
        BoundedLeastSquares.minimise(
                new BoundedLeastSquares.Problem() {
                    private int steps;

                    @Override
                    public Optional<double[]> residuals(double[] at) {
                        return alignment(at).map(alignment -> {
                            double[] own = alignment.residuals();
                            double[] all = Arrays.copyOf(own, own.length + at.length);
                            IntStream.range(0, at.length)
                                    .forEach(key -> all[own.length + key] = TETHER * (at[key] - start[key]));
                            return all;
                        });
                    }

                    @Override
                    public double[][] derivatives(double[] at) {
                        List<double[]> others = IntStream.range(0, at.length)
                                .mapToObj(key -> Designs.moved(at, key, step(at, key, SECANT)))
                                .toList();
                        designs.solveAll(others);
                        double[] own = residuals(at).orElseThrow();
                        return IntStream.range(0, at.length)
                                .mapToObj(key -> quotient(
                                        own, residuals(others.get(key)).orElse(own), others.get(key)[key] - at[key]))
                                .toArray(double[][]::new);
                    }

                    @Override
                    public boolean endsAt(double[] at) {
                        design = at;
                        progress.accept("aligning the curves: " + space.show(at));
                        return alignment(at).orElseThrow().isClose() || ++steps == MOST_ALIGNMENTS;
                    }
                },
                start);
    }

    /** An exponential has no peak to align, and a stretch would only mimic a factor. Its distances lead the way from afar. */
    private void approach() {
        Arrays.fill(kept, true);
        for (int round = 0; round < MOST_ALIGNMENTS; round++) {
            scanCircuit();
            BoundedLeastSquares.minimise(new Distances(Double.POSITIVE_INFINITY), design);
            Series grid = BiasGrid.even(readings, limits(design));
            if (endsAlike(grid)) {
                return;
            }
            regrid(grid);
        }
    }

    /**
     * Tries the whole range of each key outside the layers, which costs no solve. A resistance shows only in the highest
     * decades, and not at all while it is far too small.
     */
    private void scanCircuit() {
        for (int key : IntStream.range(0, design.length).filter(this::isOuter).toArray()) {
            for (double width = 1; width > FINEST_SCAN; width /= SCAN / 2.0) {
                double step = width / SCAN;
                design = IntStream.rangeClosed(0, 2 * SCAN)
                        // From the present value outwards, so that a tie keeps it.
                        .mapToObj(i -> Designs.moved(design, key, (i % 2 == 0 ? -step : step) * ((i + 1) / 2)))
                        .map(at -> Map.entry(at, loss(at, 1)))
                        .min(Map.Entry.comparingByValue())
                        .orElseThrow()
                        .getKey();
            }
        }
    }

    private Optional<Alignment> alignment(double[] at) {
        return designs.curve(at).map(curve -> new Alignment(readings, curve, terminals(at)));
    }

    /** The distances of the kept readings, each r turned into ±c·√ln(1 + r²/c²): Cauchy's loss, or plain for c = ∞. */
    private final class Distances implements BoundedLeastSquares.Problem {
        private final double scale;

        Distances(double scale) {
            this.scale = scale;
        }

        private double damped(double residual) {
            return Residuals.damped(residual, scale);
        }

        private double damping(double residual) {
            return damped(residual) == 0 ? 1 : residual / damped(residual) / (1 + Math.pow(residual / scale, 2));
        }

        @Override
        public Optional<double[]> residuals(double[] at) {
            return comparison(at).map(found -> onKept(found.residuals(), this::damped));
        }

        @Override
        public double[][] derivatives(double[] at) {
            Comparison comparison = comparison(at).orElseThrow();
            double[] damping = onKept(comparison.residuals(), this::damping);
            double[][] derivatives = Fit.this.derivatives(at, comparison);
            for (double[] column : derivatives) {
                Arrays.setAll(column, point -> column[point] * damping[point]);
            }
            return derivatives;
        }

        /** A round ends once the scatter has halved, since the loss should then be narrower, or the grid is out of date. */
        @Override
        public boolean endsAt(double[] at) {
            design = at;
            progress.accept("misfit " + Numbers.rounded(100 * deviation(at), 2) + "%: " + space.show(at));
            return Double.isFinite(scale) && (CAUCHY * scatter(at) <= scale / 2 || isOffGrid());
        }
    }

    /** Of the kept residuals, in each key. The layers' part comes from the solves, and the circuit's costs none. */
    private double[][] derivatives(double[] at, Comparison comparison) {
        double[] steps = IntStream.range(0, at.length)
                .mapToDouble(key -> step(at, key, STEP))
                .toArray();
        boolean near = slopes.length > 0
                && IntStream.range(0, at.length)
                        .allMatch(
                                key -> designs.isOuter(key) || Math.abs(at[key] - sloped[key]) <= Math.abs(steps[key]));
        if (!near) {
            slopes = designs.slopes(at, steps);
            sloped = at;
        }
        double[] own = comparison.residuals();
        double[][] derivatives = new double[at.length][];
        for (int key = 0; key < at.length; key++) {
            // Far shorter than the solves' step, since nothing here is noisy.
            double step = steps[key] / 100;
            double[] changes =
                    Arrays.stream(slopes[key]).map(slope -> slope * step).toArray();
            double[] moved =
                    comparison.residuals(terminals(designs.isOuter(key) ? Designs.moved(at, key, step) : at), changes);
            double[] quotient = quotient(own, moved, step);
            Arrays.setAll(quotient, point -> comparison.isBeyond(point) ? 0 : quotient[point]);
            derivatives[key] = kept(quotient);
        }
        return derivatives;
    }

    /** A share of the value, but within a fifth to four times that share of the range; away from the nearer bound. */
    private double step(double[] at, int key, double share) {
        Range range = space.ranges().get(key);
        double relative = Math.abs(range.value(at[key])) / range.slope(at[key]);
        double step = Math.min(0.4, share * Math.max(0.2, Math.min(4, relative)));
        return at[key] + step <= 1 ? step : -step;
    }

    static double[] quotient(double[] before, double[] after, double step) {
        return IntStream.range(0, before.length)
                .mapToDouble(i -> (after[i] - before[i]) / step)
                .toArray();
    }

    private double[] onKept(double[] values, DoubleUnaryOperator change) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> kept[i] ? change.applyAsDouble(values[i]) : 0)
                .toArray();
    }

    private Optional<Comparison> comparison(double[] at) {
        if (comparisons.size() >= MOST_COMPARISONS) {
            comparisons.keySet().retainAll(List.of(Series.of(design), Series.of(at)));
        }
        return comparisons.computeIfAbsent(
                Series.of(at), key -> designs.curve(at).map(curve -> new Comparison(readings, curve, terminals(at))));
    }

    private double scatter(double[] at) {
        return Math.max(LEAST_SCATTER, deviation(at));
    }

    private double deviation(double[] at) {
        return Residuals.deviation(comparison(at).orElseThrow().residuals());
    }

    private void keepInliers() {
        Comparison comparison = comparison(design).orElseThrow();
        double[] residuals = comparison.residuals();
        double limit = Residuals.OUTLIER * scatter(design);
        for (int point = 0; point < kept.length; point++) {
            kept[point] = Math.abs(residuals[point]) <= limit && !comparison.isBeyond(point);
        }
    }

    /** Moves the nodes to the readings, and the mesh to the design. */
    private void regrid() {
        regrid(grid(design));
    }

    private void regrid(Series grid) {
        Designs moved = new Designs(space, run, grid, design, this::count);
        boolean solved = moved.curve(design).isPresent();
        designs = moved;
        comparisons.clear();
        gridded = design;
        slopes = new double[0][];
        if (!solved) {
            throw unsolvable();
        }
    }

    private boolean regridded() {
        boolean off = isOffGrid();
        if (off) {
            regrid();
        }
        return off;
    }

    /**
     * Whether the circuit has moved some reading by 1% of the highest voltage, which is half the grid's shortest step, or
     * the model's limit has moved the grid's end.
     */
    private boolean isOffGrid() {
        Readings.Conversion before = terminals(gridded);
        Readings.Conversion now = terminals(design);
        return IntStream.range(0, readings.size())
                        .anyMatch(point -> Math.abs(readings.bias(point, now) - readings.bias(point, before))
                                > 0.01 * readings.reach())
                || !endsAlike(BiasGrid.at(readings, before, limits(design)));
    }

    private boolean endsAlike(Series grid) {
        return Math.abs(span(grid) / span(designs.grid()) - 1) <= 0.01;
    }

    private static double span(Series grid) {
        return grid.get(grid.size() - 1) - grid.get(0);
    }

    private BiasLimits limits(double[] at) {
        return new BiasLimits(run, space.plan(at));
    }

    /** The biases of the readings, for a design. */
    Series grid(double[] at) {
        return BiasGrid.at(readings, terminals(at), limits(at));
    }

    Readings.Conversion terminals(double[] at) {
        return circuits.computeIfAbsent(Series.of(at), key -> readings.terminals(space.plan(at)));
    }

    double[] design() {
        return design.clone();
    }

    boolean isOuter(int key) {
        return designs.isOuter(key);
    }

    /** Whether the curve found misses the readings by more than their noise. */
    boolean isDoubtful() {
        return deviation(design) > 2 * LEAST_SCATTER
                && readings.showTrend(comparison(design).orElseThrow().residuals(), this::isKept);
    }

    /** Cauchy's, over all readings and at one scale, so that fits which set different points aside compare. */
    double loss() {
        return loss(design, CAUCHY * LEAST_SCATTER);
    }

    private double loss(double[] at, double scale) {
        return Arrays.stream(comparison(at).orElseThrow().residuals())
                .map(r -> Math.log1p(Math.pow(r / scale, 2)))
                .sum();
    }

    /** Whether over a third of the readings were set aside. */
    boolean isPartial() {
        return 3 * IntStream.range(0, kept.length).filter(point -> !kept[point]).count() > kept.length;
    }

    boolean isInterrupted() {
        return interrupted;
    }

    /** That of the design found, on the search's mesh. It takes no solve. */
    SolvedCurve curve() {
        return designs.curve(design).orElseThrow();
    }

    SolvedCurve startCurve() {
        return startCurve;
    }

    boolean isKept(int point) {
        return kept[point];
    }

    int solves() {
        return solves;
    }

    /** The derivatives of the kept residuals at the design found. */
    double[][] derivatives() {
        return derivatives(design, comparison(design).orElseThrow());
    }

    double[] kept(double[] residuals) {
        return onKept(residuals, value -> value);
    }
}
