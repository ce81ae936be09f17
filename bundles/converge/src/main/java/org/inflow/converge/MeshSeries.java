package org.inflow.converge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.IvTable;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/**
 * The results of one scheme on meshes that halve. What is compared is every current, every transmission asked for, and the
 * density at the coarsest mesh's nodes, each kind relative to its largest value.
 */
final class MeshSeries {
    /** A change this small is round-off, or the error of integrals and iterations, rather than the mesh's. */
    private static final double NOISE = 2e-11;

    private final List<Result> results = new ArrayList<>();
    private final List<List<Column>> observed = new ArrayList<>();

    int size() {
        return results.size();
    }

    /** The plan, asking for the profile where the first mesh has it. */
    Plan atSharedPositions(Plan plan) {
        if (results.isEmpty() || plan.has(Keys.POSITIONS)) {
            return plan;
        }
        Table profile = results.get(0).table("profile");
        double[] nodes = profile.find("x_nm").orElseGet(() -> profile.column("x")).numbers().stream()
                .distinct()
                .toArray();
        return plan.with(Keys.POSITIONS, Series.of(nodes));
    }

    void add(Result result, boolean withTransmission) {
        results.add(result);
        observed.add(Stream.of(
                        column(result, IvTable.NAME, "current_A_cm2"),
                        withTransmission ? column(result, "transmission", "transmission") : Optional.<Column>empty(),
                        column(result, "profile", "density_cm3"),
                        column(result, "profile", "density"))
                .flatMap(Optional::stream)
                .toList());
    }

    private static Optional<Column> column(Result result, String table, String heading) {
        return result.find(table).flatMap(found -> found.find(heading));
    }

    /** The distance between a level and the finest one carried on by {@code beyond} times its last change. */
    private double distance(int level, int finer, double beyond) {
        double distance = 0;
        for (int kind = 0; kind < observed.get(level).size(); kind++) {
            Series own = observed.get(level).get(kind).numbers();
            Series fine = observed.get(finer).get(kind).numbers();
            Series before = observed.get(finer - 1).get(kind).numbers();
            double largest = fine.stream().map(Math::abs).max().orElse(0);
            for (int i = 0; i < own.size() && largest > 0; i++) {
                distance = Math.max(
                        distance,
                        Math.abs(fine.get(i) + beyond * (fine.get(i) - before.get(i)) - own.get(i)) / largest);
            }
        }
        return distance;
    }

    /** From the two changes that lead to a level; NaN where there are not two above the noise. */
    private double order(int level) {
        if (level < 2 || distance(level - 1, level, 0) < NOISE) {
            return Double.NaN;
        }
        return Math.log(distance(level - 2, level - 1, 0) / distance(level - 1, level, 0)) / Math.log(2);
    }

    /** The order on the finest meshes that show one. */
    OptionalDouble order() {
        return IntStream.range(0, size())
                .mapToDouble(this::order)
                .filter(Double::isFinite)
                .reduce((coarser, finer) -> finer);
    }

    /** Richardson's factor for the step beyond a level. */
    private double beyond(int level) {
        return order(level) > 0.5 ? 1 / (Math.pow(2, order(level)) - 1) : 0;
    }

    Table table(String label) {
        int last = size() - 1;
        List<Column> finest = observed.get(last);
        int kind = IntStream.range(0, finest.size())
                .filter(i -> finest.get(i).numbers().stream().anyMatch(value -> value != 0))
                .findFirst()
                .orElse(0);
        Column shown = finest.get(kind);
        // The middle of a profile, since its ends may be fixed; otherwise the last bias or energy.
        int row = shown.name().startsWith("density") ? shown.size() / 2 : shown.size() - 1;
        IntToDoubleFunction value = level -> observed.get(level).get(kind).get(row);
        return Table.of(
                "converge",
                Column.text("scheme", Collections.nCopies(size(), label)),
                Column.integer(
                        "cells",
                        results.stream()
                                .mapToInt(result -> (int) result.scalar("cells"))
                                .toArray()),
                Column.real(
                        "error",
                        "",
                        each(level ->
                                level == last && beyond(last) == 0 ? Double.NaN : distance(level, last, beyond(last)))),
                Column.real("order", "", each(this::order)),
                Column.real(shown.name(), shown.unit(), each(value)),
                Column.real(
                        "extrapolated",
                        shown.unit(),
                        each(level -> level < 2
                                ? Double.NaN
                                : value.applyAsDouble(level)
                                        + beyond(level)
                                                * (value.applyAsDouble(level) - value.applyAsDouble(level - 1)))),
                Column.real("seconds", "s", each(level -> results.get(level).solveSeconds())));
    }

    private double[] each(IntToDoubleFunction ofLevel) {
        return IntStream.range(0, size()).mapToDouble(ofLevel).toArray();
    }
}
