package org.inflow.schrodinger;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Calculation;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Field;
import org.inflow.api.result.Table;
import org.inflow.numerics.Continuation;
import org.inflow.numerics.DeviceTables;
import org.inflow.numerics.Interpolation;
import org.inflow.numerics.IvCurve;

/** Solves a plan's biases in turn. */
final class BiasSweep implements Calculation {
    private static final String CELLS = "cells";
    private static final int MOST_LDOS_BIASES = 101;

    private final Problem problem;
    private final Plan plan;
    private final Series biases;
    private final double[] positions;
    private final Profile doping;

    BiasSweep(Problem problem) {
        this.problem = problem;
        plan = problem.plan;
        biases = plan.get(Keys.BIAS);
        int level = problem.meshing.isAutomatic() ? 1 : 0;
        plan.find(Keys.RESONANCES)
                .filter(window -> window.size() != 2 || window.get(0) >= window.get(1))
                .ifPresent(window -> {
                    throw plan.refuse(Keys.RESONANCES, "a window [low, high] of rising energies is expected");
                });
        Optional<double[]> asked = DeviceTables.positions(plan);
        refuseTooLarge(asked.map(list -> (long) list.length).orElse(problem.meshing.cells(level)));
        positions = asked.orElseGet(() -> problem.meshing.mesh(level).nodes());
        doping = problem.device.doping();
    }

    private void refuseTooLarge(long profileRows) {
        long nodes = problem.meshing.cells(problem.meshing.isAutomatic() || plan.get(Keys.ESTIMATE) ? 1 : 0);
        double solving = nodes
                * (1500.0
                        + 24.0
                                * Grid.lanes(nodes)
                                * (1 + problem.method.reach())
                                * problem.run.workers().count());
        double rows = profileRows
                        * (1.0
                                + plan.find(Schrodinger.WAVEFUNCTIONS)
                                        .map(Series::size)
                                        .orElse(0))
                + plan.find(Keys.ENERGIES).map(Series::size).orElse(TransmissionCurve.TYPICAL_ROWS)
                + (wantsLdos() ? LocalDensityOfStates.VALUES / 6.0 : 0);
        double results = 150 * rows * biases.size();
        long heap = Runtime.getRuntime().maxMemory();
        if (solving + results > heap) {
            throw plan.refuse(
                    results > solving ? Keys.BIAS : plan.has(Keys.CELLS) ? Keys.CELLS : Keys.SPACING,
                    "this needs about " + Numbers.rounded((solving + results) / 1e9, 2) + " GB, and the Java heap is "
                            + Numbers.rounded(heap / 1e9, 2) + " GB. "
                            + (results > solving
                                    ? "Ask for fewer biases, or fewer rows with study.positions and study.energies"
                                    : "Use a coarser mesh or fewer threads"));
        }
    }

    private boolean wantsLdos() {
        return plan.find(Schrodinger.LDOS).orElse(biases.size() <= MOST_LDOS_BIASES);
    }

    @Override
    public int points() {
        return biases.size();
    }

    @Override
    public Point solve(int index, Series state) {
        double bias = biases.get(index);
        Grid grid = problem.grid(0);
        Optional<Profile> prescribed = problem.prescribed(bias);
        Optional<Continuation.Arrival> arrival = prescribed.isPresent()
                ? Optional.empty()
                : Optional.of(new Continuation(grid.coupling()).advance(state, bias));
        Refinement refined = Refinement.of(arrival.map(found -> Solution.of(grid, found.iterate(), bias))
                .orElseGet(() -> Solution.prescribed(grid, prescribed.orElseThrow(), bias)));
        Solution solution = refined.solution();
        Series history = Series.of(DoubleStream.concat(
                        arrival.stream().flatMapToDouble(found -> found.iterate().history().stream()),
                        refined.history().stream())
                .toArray());

        Levels levels = new Levels(solution);
        Diagnosis diagnosis = new Diagnosis(refined, levels);
        Optional<String> failure = diagnosis.failure();
        List<Table> tables = new ArrayList<>();
        tables.add(DeviceTables.iv(
                bias,
                solution.flow().current(),
                history.size(),
                failure.isEmpty(),
                refined.currentError(),
                solution.residual()));
        tables.add(profile(solution, positions, index));
        if (plan.has(Keys.POSITIONS) && wantsLdos()) {
            // A band diagram needs more than the few positions that were asked for.
            tables.add(new Table(
                    "profile_mesh", profile(solution, grid.mesh.nodes(), index).columns()));
        }
        Spectrum shown = TransmissionCurve.spectrum(solution.band());
        Band sharper = forTransmission(solution.band());
        TransmissionCurve curve = new TransmissionCurve(sharper, shown);
        tables.add(curve.table(index));
        List<String> warnings = new ArrayList<>();
        tables.addAll(levels.tables(
                index, Stream.concat(shown.peaks.stream(), curve.maxima()).toList(), warnings));
        plan.find(Schrodinger.WAVEFUNCTIONS)
                .ifPresent(energies -> tables.add(WaveFunctions.table(sharper, energies, positions, index)));
        tables.add(DeviceTables.contacts(index, bias, problem.contacts));
        arrival.ifPresent(found -> tables.add(DeviceTables.convergence(index, bias, history)));

        Map<String, Double> scalars = new LinkedHashMap<>(diagnosis.measures());
        scalars.put(CELLS, (double) solution.band().grid.mesh.cells());
        arrival.ifPresent(found -> found.jump().ifPresent(end -> scalars.put(IvCurve.JUMP, end)));
        List<Field> fields =
                wantsLdos() ? List.of(LocalDensityOfStates.field(solution.band(), shown, index)) : List.of();
        // A spurious solution would persist on the way back down, so that way starts again from equilibrium.
        boolean restart =
                diagnosis.hasCollapsed() && index + 1 < biases.size() && biases.get(index + 1) * bias < bias * bias;
        return new Point(
                tables,
                fields,
                scalars,
                warnings,
                failure,
                arrival.filter(found -> !restart)
                        .map(Continuation.Arrival::state)
                        .orElse(Series.of()));
    }

    /** T at a given energy is more sensitive than the current, which sums over a peak, so it gets one more halving. */
    private Band forTransmission(Band band) {
        int level = band.grid.level + 1;
        if (!plan.has(Keys.ENERGIES)
                || !problem.meshing.isAutomatic()
                || problem.meshing.cells(level) > Refinement.MOST_CELLS) {
            return band;
        }
        Grid finer = problem.grid(level);
        return new Band(finer, band.electrostatic.on(finer.mesh, band.grid), band.bias);
    }

    private Table profile(Solution solution, double[] at, int index) {
        Interpolation fromNodes = solution.band().grid.to(at);
        double[] density = fromNodes.apply(solution.density());
        return DeviceTables.profile(
                index, solution.band().bias, at, solution.potential(at, fromNodes), density, doping.at(at));
    }

    @Override
    public Summary summarise(List<Point> points) {
        Map<String, Double> scalars = new LinkedHashMap<>(IvCurve.merits(points));
        scalars.put(
                CELLS,
                points.stream()
                        .mapToDouble(point -> point.scalars().getOrDefault(CELLS, 0.0))
                        .max()
                        .orElse(0));
        if (!problem.contacts.isEmpty()) {
            scalars.put("fermi_level_eV", problem.contacts.fermi());
        }
        return new Summary(
                scalars,
                List.of(DeviceTables.layers(problem.device)),
                Advice.on(
                        problem,
                        IntStream.range(0, points.size())
                                .mapToObj(i -> new Advice.Finding(
                                        biases.get(i), points.get(i).scalars()))
                                .toList()));
    }
}
