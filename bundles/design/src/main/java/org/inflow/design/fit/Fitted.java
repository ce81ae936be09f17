package org.inflow.design.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;
import org.inflow.api.SolveException;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.plan.Value;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.design.DesignSpace;
import org.inflow.device.transport.DeviceKeys;

/**
 * The design that a fit found, solved as {@code run} would. The search's currents come from the coarsest mesh, so where
 * that has shifted the optimum noticeably, a Gauss-Newton step from the refined curve corrects it.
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
    private final double[][] derivatives;
    private Refined refined;

    /** @param sweeps one for each sign of the bias */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Refined(
            double[] design, List<Result> sweeps, SampledCurve curve, Comparison comparison, double[] residuals) {}

    /** @param correct false if the search was cut short, so that there is no optimum to correct */
    Fitted(DesignSpace space, Readings readings, Fit fit, Function<Plan, Result> solver, boolean correct) {
        this.space = space;
        this.readings = readings;
        this.fit = fit;
        this.solver = solver;
        derivatives = fit.derivatives();
        refined = solve(fit.design());
        for (int corrections = 0; correct && corrections < MOST_CORRECTIONS; corrections++) {
            double[] design = refined.design();
            RealVector step = BoundedLeastSquares.step(
                    BoundedLeastSquares.free(design, derivatives, refined.residuals()), refined.residuals());
            Uncertainty uncertainty = uncertainty();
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
        Series grid = BiasGrid.at(readings, fit.terminals(design));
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
                sweep.find("iv")
                        .ifPresent(iv -> IntStream.range(0, iv.rows())
                                .filter(row -> converged(iv, row))
                                .forEach(row -> currents[side[row]] =
                                        iv.column("current_A_cm2").get(row)));
            }
        }
        SampledCurve curve = SampledCurve.of(grid, currents)
                .orElseThrow(() -> new SolveException(
                        "the fit came to " + space.show(design) + ", but on the full mesh that design fails: "
                                + sweeps.stream()
                                        .flatMap(sweep -> sweep.failures().stream())
                                        .findFirst()
                                        .orElse("it has no current")));
        Comparison comparison = new Comparison(readings, curve, fit.terminals(design));
        return new Refined(design, sweeps, curve, comparison, fit.kept(comparison.residuals()));
    }

    /** Only the currents and the warnings are wanted. */
    private static Plan withoutPictures(Plan plan) {
        return plan.with(DeviceKeys.LDOS, new Value.Flag(false)).without(Keys.RESONANCES);
    }

    private static boolean converged(Table iv, int row) {
        return iv.find("converged").map(flags -> flags.get(row) != 0).orElse(true);
    }

    private double misfit(Refined candidate) {
        long kept = IntStream.range(0, readings.size()).filter(fit::isKept).count();
        return Math.sqrt(Arrays.stream(candidate.residuals()).map(r -> r * r).sum() / kept);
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

    SampledCurve curve() {
        return refined.curve();
    }

    Comparison comparison() {
        return refined.comparison();
    }

    Uncertainty uncertainty() {
        return new Uncertainty(derivatives, refined.residuals());
    }
}
