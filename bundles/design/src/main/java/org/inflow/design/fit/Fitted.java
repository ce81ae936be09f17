package org.inflow.design.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Result;
import org.inflow.design.DesignSpace;
import org.inflow.device.transport.DeviceKeys;

/**
 * The design that a fit found, solved as {@code run} would. The search's currents come from the coarsest mesh, so where
 * that has shifted the optimum noticeably, a Gauss-Newton step from the refined curve corrects it. After an
 * interruption it is the latest design, on whichever mesh that had been solved.
 */
final class Fitted {
    /** A correction is made if it exceeds this many standard errors, and this share of a range. */
    private static final double NOTICEABLE = 0.5;

    private static final double SHORTEST_STEP = 2e-4;
    private static final int MOST_CORRECTIONS = 2;

    private final DesignSpace space;
    private final Readings readings;
    private final Fit fit;
    private final Function<Plan, Result> solver;
    private double[][] derivatives = {};
    private boolean interrupted;
    private Refined refined;

    /** @param sweeps one for each sign of the bias */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Refined(
            double[] design, List<Result> sweeps, SolvedCurve curve, Comparison comparison, double[] residuals) {}

    Fitted(DesignSpace space, Readings readings, Attempts attempts, Function<Plan, Result> solver) {
        this.space = space;
        this.readings = readings;
        this.solver = solver;
        fit = attempts.best();
        refined = compared(fit.design(), List.of(), fit.curve());
        interrupted = attempts.interrupted();
        try {
            if (!interrupted) {
                derivatives = fit.derivatives();
                refined = solve(fit.design());
                if (attempts.settled()) {
                    correct();
                }
            }
        } catch (CancellationException e) {
            interrupted = true;
        }
    }

    private void correct() {
        for (int corrections = 0; corrections < MOST_CORRECTIONS; corrections++) {
            double[] design = refined.design();
            RealVector step = BoundedLeastSquares.step(
                    BoundedLeastSquares.free(design, derivatives, refined.residuals()), refined.residuals());
            Uncertainty uncertainty = uncertainty().orElseThrow();
            if (IntStream.range(0, design.length)
                    .allMatch(key -> Math.abs(step.getEntry(key))
                            < Math.max(SHORTEST_STEP, NOTICEABLE * uncertainty.error(key)))) {
                break;
            }
            Refined next = solve(IntStream.range(0, design.length)
                    .mapToDouble(key -> Math.max(0, Math.min(1, design[key] + step.getEntry(key))))
                    .toArray());
            if (misfit(next) >= misfit(refined)) {
                break;
            }
            refined = next;
        }
    }

    private Refined solve(double[] design) {
        // On the readings themselves, now that the circuit is known.
        Series grid = fit.grid(design);
        double[] currents = new double[grid.size()];
        Arrays.fill(currents, Double.NaN);
        List<Result> sweeps = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            int[] side = BiasGrid.outwards(grid, sign);
            if (side.length > 0) {
                Result sweep = solver.apply(withoutPictures(space.plan(design))
                        .with(
                                Keys.BIAS,
                                Series.of(Arrays.stream(side)
                                        .mapToDouble(grid::get)
                                        .toArray())));
                sweeps.add(sweep);
                sweep.iv()
                        .ifPresent(iv -> IntStream.range(0, iv.table().rows())
                                .filter(iv::converged)
                                .forEach(row ->
                                        currents[side[row]] = iv.currents().get(row)));
            }
        }
        SolvedCurve curve = SolvedCurve.of(grid, currents)
                .orElseThrow(() -> new SolveException(
                        "the fit came to " + space.show(design) + ", but on the full mesh that design fails: "
                                + sweeps.stream()
                                        .flatMap(sweep -> sweep.failures().stream())
                                        .findFirst()
                                        .orElse("it has no current")));
        return compared(design, sweeps, curve);
    }

    private Refined compared(double[] design, List<Result> sweeps, SolvedCurve curve) {
        Comparison comparison = new Comparison(readings, curve, fit.terminals(design));
        return new Refined(design, sweeps, curve, comparison, fit.kept(comparison.residuals()));
    }

    /** Only the currents and the warnings are wanted. */
    private static Plan withoutPictures(Plan plan) {
        return plan.with(DeviceKeys.LDOS, new Value.Flag(false)).without(Keys.RESONANCES);
    }

    private double misfit(Refined candidate) {
        long kept = IntStream.range(0, readings.size()).filter(fit::isKept).count();
        return Math.sqrt(Residuals.cost(candidate.residuals()) / kept);
    }

    /** The root mean square of the kept residuals. */
    double misfit() {
        return misfit(refined);
    }

    double[] design() {
        return refined.design().clone();
    }

    List<Result> sweeps() {
        return refined.sweeps();
    }

    SolvedCurve curve() {
        return refined.curve();
    }

    Comparison comparison() {
        return refined.comparison();
    }

    boolean isInterrupted() {
        return interrupted;
    }

    /** For each key, of each kept residual. */
    double[][] derivatives() {
        return derivatives;
    }

    /** None if the search was interrupted. */
    Optional<Uncertainty> uncertainty() {
        return derivatives.length == 0
                ? Optional.empty()
                : Optional.of(new Uncertainty(derivatives, refined.residuals()));
    }
}
