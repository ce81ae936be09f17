package org.inflow.schrodinger;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Series;
import org.inflow.numerics.Coupling;
import org.inflow.numerics.Iterate;
import org.inflow.numerics.Vectors;

/**
 * A solution with its errors, found by solving again with half the spacing. An automatic mesh is halved until it meets the
 * tolerance and the finest solution is kept; a hand-set mesh keeps its own.
 *
 * @param currentError relative, like the density's; NaN where there is no estimate
 * @param history the residuals of the iterations on finer meshes that led to the solution
 */
record Refinement(Solution solution, double currentError, double densityError, Series history) {
    private static final int MOST_LEVELS = 7;

    /** An automatic mesh is not refined past this many cells, beyond the first halving. */
    static final int MOST_CELLS = 200_000;

    /** The error falls at least this fraction as fast as the order promises. */
    private static final double CAUTION = 0.25;

    private static final int PATIENCE = 30;

    /** How far, in eV, halving the spacing may move a solution that stays on its branch. */
    private static final double NEARBY = 0.01;

    /** A solution without error estimates. */
    static Refinement unchecked(Solution solution) {
        return new Refinement(solution, Double.NaN, Double.NaN, Series.of());
    }

    static Refinement of(Solution coarse) {
        Problem problem = coarse.band().problem;
        Meshing meshing = problem.meshing;
        boolean automatic = meshing.isAutomatic();
        if (!coarse.converged()
                || (!automatic && (!problem.plan.get(Keys.ESTIMATE) || meshing.cells(1) >= Limits.NODES))) {
            return unchecked(coarse);
        }
        // A stencil sees the potential turn constant at the ends, which costs a wide one its order.
        int order = problem.method.reach() > 1 && problem.isSelfConsistent()
                ? Math.min(4, meshing.order())
                : meshing.order();
        double gain = Math.max(1.5, CAUTION * Math.pow(2, order));
        DoubleStream.Builder history = DoubleStream.builder();
        Solution last = coarse;
        for (int level = 1; ; level++) {
            Solution fine = again(last, problem.grid(level), automatic ? 0 : 1e-2);
            double current = relative(last.flow().current(), fine.flow().current(), 0);
            double density = densityChange(last, fine);
            if (!automatic) {
                double factor = fine.converged() ? 1 + 1 / (gain - 1) : Double.NaN;
                return new Refinement(coarse, factor * current + noise(coarse), factor * density, Series.of());
            }
            fine.iterate().ifPresent(iterate -> iterate.history().stream().forEach(history));
            boolean met = Math.max(current, density) / (gain - 1) <= problem.tolerance / 2;
            boolean hopeless = !fine.converged() || fine.flow().spectrum().hasDegenerateStates();
            if (met || hopeless || level == MOST_LEVELS || meshing.cells(level + 1) > MOST_CELLS) {
                return new Refinement(
                        fine,
                        current / (gain - 1) + noise(fine),
                        density / (gain - 1),
                        Series.of(history.build().toArray()));
            }
            last = fine;
        }
    }

    private static Solution again(Solution from, Grid grid, double reduction) {
        double bias = from.band().bias;
        return grid.problem
                .prescribed(bias)
                .map(potential -> Solution.prescribed(grid, potential, bias))
                .orElseGet(() -> {
                    double[] guess = from.band()
                            .electrostatic
                            .on(grid.mesh, from.band().grid)
                            .atNodes();
                    double target = grid.coupling().target();
                    Iterate found =
                            grid.coupling().solve(guess, bias, new Coupling.Goal(target, reduction, PATIENCE, NEARBY));
                    if (!found.converged()) {
                        // The finer mesh's branch ends a little sooner.
                        found = grid.coupling()
                                .solve(
                                        guess,
                                        bias,
                                        new Coupling.Goal(target, reduction, 4 * PATIENCE, Double.POSITIVE_INFINITY));
                    }
                    return Solution.of(grid, found, bias);
                });
    }

    /** What the integrals and the unfinished iteration add to the error of the current. */
    private static double noise(Solution solution) {
        // Halving does not show what both meshes share, such as the cut in the Fermi tail.
        return Math.max(solution.flow().error(), solution.band().problem.accuracy())
                + 3 * solution.residual() / solution.band().problem.contacts.thermal();
    }

    private static double densityChange(Solution coarse, Solution fine) {
        double[] before = coarse.density();
        double[] after = fine.density();
        double floor = Transport.DENSITY_FLOOR * Vectors.largest(after);
        return IntStream.range(0, before.length)
                .mapToDouble(node -> relative(before[node], after[2 * node], floor))
                .max()
                .orElseThrow();
    }

    private static double relative(double a, double b, double floor) {
        return a == b ? 0 : Math.abs(a - b) / Math.max(floor, Math.max(Math.abs(a), Math.abs(b)));
    }
}
