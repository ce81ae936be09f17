package org.inflow.device.sweep;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Series;
import org.inflow.device.mesh.Meshes;
import org.inflow.device.mesh.Meshing;
import org.inflow.numerics.Vectors;

/**
 * A solution with its errors, found by solving again with half the spacing. An automatic mesh is halved until it meets the
 * tolerance and the finest solution is kept; a hand-set mesh keeps its own.
 *
 * @param currentError relative, like the density's; NaN where there is no estimate
 * @param history the residuals of the iterations after the arrival that led to the solution
 */
record Refinement(MeshSolution solution, double currentError, double densityError, Series history) {
    private static final int MOST_LEVELS = 7;

    /** The error falls at least this fraction as fast as the order promises. */
    private static final double CAUTION = 0.25;

    /** An error that halving leaves this share of is of the first order. */
    private static final double SLOW = 0.4;

    /** A solve that only estimates an error may stop once its residual has fallen by this factor. */
    private static final double ESTIMATE_REDUCTION = 1e-2;

    /** A solution without error estimates. */
    static Refinement unchecked(MeshSolution solution) {
        return new Refinement(solution, Double.NaN, Double.NaN, Series.of());
    }

    static Refinement of(MeshSolver solver, MeshSolution arrived) {
        return of(solver, arrived, solver.corrected(arrived));
    }

    /** @param corrected what {@link MeshSolver#corrected} made of the solution */
    static Refinement of(MeshSolver solver, MeshSolution arrived, Optional<MeshSolution> corrected) {
        Refinement found = halved(solver, corrected.orElse(arrived));
        DoubleStream before = corrected.flatMap(MeshSolution::iterate).stream()
                .flatMapToDouble(iterate -> iterate.history().stream());
        return new Refinement(
                found.solution,
                found.currentError,
                found.densityError,
                Series.of(DoubleStream.concat(before, found.history.stream()).toArray()));
    }

    private static Refinement halved(MeshSolver solver, MeshSolution coarse) {
        Meshes meshes = solver.meshes();
        if (!coarse.converged()) {
            return unchecked(coarse);
        }
        return switch (meshes.mode()) {
            case SINGLE -> new Refinement(coarse, coarse.flow().error(), Double.NaN, Series.of());
            case HAND_SET ->
                solver.problem().plan().get(Keys.ESTIMATE) && meshes.cells(1) < Limits.NODES
                        ? estimated(solver, coarse)
                        : unchecked(coarse);
            case AUTOMATIC -> refined(solver, coarse);
        };
    }

    /** The factor g by which halving divides the error. If two meshes differ by d, the finer errs by d/(g - 1). */
    private static double gain(MeshSolver solver) {
        return Math.max(
                1.5, CAUTION * Math.pow(2, solver.transport().convergence().halvingOrder()));
    }

    private static Refinement estimated(MeshSolver solver, MeshSolution coarse) {
        MeshSolution fine = solver.again(coarse, 1, ESTIMATE_REDUCTION);
        double factor = fine.converged() ? 1 + 1 / (gain(solver) - 1) : Double.NaN;
        return new Refinement(
                coarse,
                factor * currentChange(coarse, fine) + noise(solver, coarse),
                factor * densityChange(solver, coarse, fine),
                Series.of());
    }

    private static Refinement refined(MeshSolver solver, MeshSolution coarse) {
        DoubleStream.Builder history = DoubleStream.builder();
        MeshSolution last = coarse;
        double lastDensity = Double.POSITIVE_INFINITY;
        int slow = 0;
        while (true) {
            MeshSolution fine = solver.again(last, last.level() + 1, 0);
            fine.iterate().ifPresent(iterate -> iterate.history().stream().forEach(history));
            double current = currentChange(last, fine) / (gain(solver) - 1);
            double density = densityChange(solver, last, fine) / (gain(solver) - 1);
            boolean met = Math.max(current, density) <= solver.problem().tolerance() / 2;
            boolean hopeless = !fine.converged()
                    || fine.flow().fault().isPresent()
                    || fine.flow().unphysical().isPresent();
            boolean finest =
                    fine.level() == MOST_LEVELS || solver.meshes().cells(fine.level() + 1) > Meshing.MOST_CELLS;
            // A mass that reaches its floor inside a barrier puts a step in the density, which no mesh resolves.
            slow = density > Math.max(SLOW, 3 / gain(solver)) * lastDensity ? slow + 1 : 0;
            boolean stalled = !met && slow >= 2 && current <= solver.problem().tolerance() / 2;
            lastDensity = density;
            if (met || hopeless || finest || stalled) {
                return new Refinement(
                        fine,
                        current + noise(solver, fine),
                        stalled ? density * (gain(solver) - 1) : density,
                        Series.of(history.build().toArray()));
            }
            last = fine;
        }
    }

    /** What the integrals and the unfinished iteration add to the error of the current, which halving does not show. */
    private static double noise(MeshSolver solver, MeshSolution solution) {
        return Math.max(
                        solution.flow().error(),
                        solver.transport().convergence().integrals())
                + solution.flow().remainder()
                + 3 * solution.residual() / solver.transport().convergence().sharpness();
    }

    private static double currentChange(MeshSolution coarse, MeshSolution fine) {
        return relative(coarse.flow().current(), fine.flow().current(), 0);
    }

    private static double densityChange(MeshSolver solver, MeshSolution coarse, MeshSolution fine) {
        double[] before = coarse.flow().density();
        double[] after = fine.flow().density();
        // A gate can empty the whole stack, and then no density is left to compare with.
        double floor = Math.max(
                solver.transport().convergence().densityFloor() * Vectors.largest(after),
                solver.problem().contacts().isAtRest() ? solver.problem().feltDensity() : 0);
        return IntStream.range(0, before.length)
                .mapToDouble(node -> relative(before[node], after[2 * node], floor))
                .max()
                .orElseThrow();
    }

    private static double relative(double a, double b, double floor) {
        return a == b ? 0 : Math.abs(a - b) / Math.max(floor, Math.max(Math.abs(a), Math.abs(b)));
    }
}
