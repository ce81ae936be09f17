package org.inflow.design.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.inflow.api.InputException;
import org.inflow.api.model.Currents;
import org.inflow.api.model.Model;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.design.DesignSpace;

/** Solves designs on one grid of biases and one pattern of mesh, each once. */
final class Designs {
    /** These act outside the layers, so a change needs no solve. */
    private static final Set<String> OUTER =
            Set.of(Keys.AREA.key(), Keys.SERIES_RESISTANCE.key(), Keys.CONTACT_RESISTIVITY.key());

    /** A change of ln J by this much within a quotient's step is a jump. */
    private static final double OTHER_BRANCH = 0.5;

    /** So many nodes may borrow a neighbour's slope; for more, the other design is swept. */
    private static final int MOST_BORROWED = 2;

    private static final Currents.Sample UNSOLVED = new Currents.Sample(Double.NaN, Series.of());

    /** One design's solution at each bias of the grid. */
    private record Solved(List<Currents.Sample> samples, Optional<SolvedCurve> curve) {
        double[] currents() {
            return samples.stream().mapToDouble(Currents.Sample::current).toArray();
        }
    }

    private final DesignSpace space;
    private final Run run;
    private final Series grid;
    private final Currents pattern;
    private final Runnable onSolve;
    private final Map<Series, Optional<Solved>> solved = new HashMap<>();

    /**
     * @param design whose mesh all others get
     * @param onSolve told of each curve before it is solved
     */
    Designs(DesignSpace space, Run run, Series grid, double[] design, Runnable onSolve) {
        this.space = space;
        this.run = run;
        this.grid = grid;
        this.onSolve = onSolve;
        pattern = model(space.plan(design));
    }

    Series grid() {
        return grid;
    }

    boolean isOuter(int key) {
        return OUTER.containsAll(space.ranges().get(key).keys().keys());
    }

    /** None if the design is no valid deck, or too much of it does not converge. */
    Optional<SolvedCurve> curve(double[] design) {
        solveAll(List.of(design));
        return known(design).flatMap(Solved::curve);
    }

    /** Solves the new ones side by side. A lone sweep gets all the threads itself. */
    void solveAll(List<double[]> designs) {
        Map<Series, Currents> models = new HashMap<>();
        for (double[] design : designs) {
            if (!solved.containsKey(inner(design))) {
                alike(design)
                        .ifPresentOrElse(
                                model -> models.put(inner(design), model),
                                () -> solved.put(inner(design), Optional.empty()));
            }
        }
        List<Runnable> sweeps = new ArrayList<>();
        Map<Series, Currents.Sample[]> samples = new HashMap<>();
        models.forEach((key, model) -> {
            onSolve.run();
            Currents.Sample[] own = new Currents.Sample[grid.size()];
            samples.put(key, own);
            IntStream.of(1, -1)
                    .mapToObj(sign -> BiasGrid.outwards(grid, sign))
                    .filter(side -> side.length > 0)
                    .forEach(side -> sweeps.add(() -> sweep(model, side, own)));
        });
        if (sweeps.size() < run.workers().count()) {
            sweeps.forEach(Runnable::run);
        } else {
            run.workers()
                    .forEach(sweeps.size(), (index, worker) -> sweeps.get(index).run());
        }
        samples.forEach((key, own) -> solved.put(
                key,
                Optional.of(new Solved(
                        List.of(own),
                        SolvedCurve.of(
                                grid,
                                Arrays.stream(own)
                                        .mapToDouble(Currents.Sample::current)
                                        .toArray())))));
    }

    /** After three failures in a row the rest would only take long to fail too. */
    private void sweep(Currents model, int[] side, Currents.Sample[] samples) {
        Series state = Series.of();
        int failures = 0;
        for (int node : side) {
            run.checkCancelled();
            samples[node] = failures < 3 ? model.follow(grid.get(node), state) : UNSOLVED;
            boolean good = Double.isFinite(samples[node].current());
            failures = good ? 0 : failures + 1;
            state = good ? samples[node].state() : state;
        }
    }

    /**
     * The derivative of ln J at each node, in each key's fraction. Every solve starts from the design's own at that bias,
     * so all can run at once. A node whose branch ends within the step is differenced the other way.
     *
     * @param design one that has a curve
     */
    double[][] slopes(double[] design, double[] steps) {
        Solved base = known(design).orElseThrow();
        double[][] slopes = new double[design.length][grid.size()];
        List<int[]> open = new ArrayList<>();
        for (int key = 0; key < design.length; key++) {
            if (!isOuter(key)) {
                for (int node = 0; node < grid.size(); node++) {
                    if (Double.isFinite(base.samples().get(node).current())) {
                        slopes[key][node] = Double.NaN;
                        open.add(new int[] {key, node});
                    }
                }
            }
        }
        for (int sign : new int[] {1, -1}) {
            List<Optional<Currents>> models = IntStream.range(0, design.length)
                    .mapToObj(key -> open.stream().noneMatch(task -> task[0] == key)
                            ? Optional.<Currents>empty()
                            : alike(moved(design, key, sign * steps[key])))
                    .toList();
            run.workers().forEach(open.size(), (index, worker) -> {
                int key = open.get(index)[0];
                int node = open.get(index)[1];
                Currents.Sample own = base.samples().get(node);
                double step = moved(design, key, sign * steps[key])[key] - design[key];
                models.get(key)
                        .filter(model -> step != 0)
                        .ifPresent(model -> slopes[key][node] = Math.log(model.beside(grid.get(node), own.state())
                                                .current()
                                        / own.current())
                                / step);
            });
            open.removeIf(task -> Double.isFinite(slopes[task[0]][task[1]]));
        }
        IntStream.range(0, design.length)
                .filter(key -> !isOuter(key)
                        && open.stream().filter(task -> task[0] == key).count() <= MOST_BORROWED)
                .forEach(key -> onSolve.run());
        open.stream().map(task -> task[0]).distinct().forEach(key -> bySweep(design, key, steps[key], slopes[key]));
        return slopes;
    }

    /**
     * Fills in what no neighbouring state gave, as when the model cannot keep its mesh. A node that the jump passes within
     * the step takes the slope of the neighbour on its own branch.
     */
    private void bySweep(double[] design, int key, double step, double[] slopes) {
        double[] own = known(design).orElseThrow().currents();
        if (Arrays.stream(slopes).filter(slope -> !Double.isFinite(slope)).count() > MOST_BORROWED) {
            solveAll(List.of(moved(design, key, step)));
            known(moved(design, key, step))
                    .map(Solved::currents)
                    .ifPresent(other -> Arrays.setAll(slopes, node -> {
                        double change = Math.log(other[node] / own[node]);
                        return Double.isFinite(slopes[node])
                                ? slopes[node]
                                : Math.abs(change) < OTHER_BRANCH ? change / step : Double.NaN;
                    }));
        }
        double[] found = slopes.clone();
        for (int node = 0; node < slopes.length; node++) {
            double current = own[node];
            slopes[node] = IntStream.of(node, node - 1, node + 1)
                    .filter(near -> near >= 0 && near < found.length && Double.isFinite(found[near]))
                    .boxed()
                    .min(Comparator.comparingDouble(near -> Math.abs(Math.log(Math.abs(own[near] / current)))))
                    .map(near -> found[near])
                    .orElse(0.0);
        }
    }

    static double[] moved(double[] design, int key, double step) {
        double[] moved = design.clone();
        moved[key] = Math.max(0, Math.min(1, moved[key] + step));
        return moved;
    }

    private Optional<Solved> known(double[] design) {
        return solved.getOrDefault(inner(design), Optional.empty());
    }

    private Series inner(double[] design) {
        return Series.of(IntStream.range(0, design.length)
                .filter(key -> !isOuter(key))
                .mapToDouble(key -> space.ranges().get(key).value(design[key]))
                .toArray());
    }

    private Optional<Currents> alike(double[] design) {
        try {
            return Optional.of(model(pattern.meshedAlike(space.plan(design))));
        } catch (InputException e) {
            // The search backs away from a design that cannot be built.
            return Optional.empty();
        }
    }

    /** Another design may not take all the biases of the grid. It has no solution at the others. */
    private Currents model(Plan plan) {
        try {
            return model(plan, grid);
        } catch (InputException e) {
            BiasLimits limits = new BiasLimits(run, plan);
            double low = limits.nearest(Math.min(0, grid.get(0)));
            double high = limits.nearest(Math.max(0, grid.get(grid.size() - 1)));
            double[] taken =
                    grid.stream().filter(bias -> bias >= low && bias <= high).toArray();
            if (taken.length == 0) {
                throw e;
            }
            return new Limited(model(plan, Series.of(taken)), low, high);
        }
    }

    private record Limited(Currents all, double low, double high) implements Currents {
        @Override
        public Sample follow(double bias, Series state) {
            return bias < low || bias > high ? UNSOLVED : all.follow(bias, state);
        }

        @Override
        public Sample beside(double bias, Series state) {
            return bias < low || bias > high ? UNSOLVED : all.beside(bias, state);
        }

        @Override
        public Plan meshedAlike(Plan other) {
            return all.meshedAlike(other);
        }
    }

    private Currents model(Plan plan, Series biases) {
        Model model = run.choose(Model.class, plan, Keys.MODEL);
        return model.prepare(plan.with(Keys.BIAS, biases), run)
                .currents()
                .orElseGet(() -> new WholePoints(model, plan, run));
    }
}
