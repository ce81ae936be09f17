package org.inflow.design.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.design.DesignSpace;
import org.inflow.sweep.Row;
import org.inflow.variation.Range;

/** A search's tables. */
record TrialTables(DesignSpace space, Goal goal) {
    Table best(Trial best) {
        List<Range> ranges = space.ranges();
        return Table.of(
                "best",
                Column.text("key", ranges.stream().map(Range::name).toList()),
                Column.real(
                        "value",
                        "",
                        IntStream.range(0, ranges.size())
                                .mapToDouble(key -> value(best, key))
                                .toArray()),
                Column.text("unit", ranges.stream().map(Range::unit).toList()),
                Column.real("low", "", ranges.stream().mapToDouble(Range::low).toArray()),
                Column.real("high", "", ranges.stream().mapToDouble(Range::high).toArray()));
    }

    /** The figure sought follows {@code feasible}, then those required, then all others. */
    Table trials(List<Trial> trials) {
        List<Column> columns = new ArrayList<>();
        columns.add(
                Column.integer("trial", trials.stream().mapToInt(Trial::number).toArray()));
        IntStream.range(0, space.size())
                .forEach(key -> columns.add(Column.real(
                        space.ranges().get(key).name(),
                        space.ranges().get(key).unit(),
                        trials.stream().mapToDouble(trial -> value(trial, key)).toArray())));
        columns.add(Column.text("status", trials.stream().map(this::status).toList()));
        columns.add(Column.integer(
                "feasible",
                trials.stream().mapToInt(trial -> goal.allows(trial) ? 1 : 0).toArray()));
        Stream.concat(goal.figures().stream(), figures(trials).stream())
                .distinct()
                .forEach(name -> columns.add(Column.real(
                        name,
                        "",
                        trials.stream().mapToDouble(trial -> trial.figure(name)).toArray())));
        columns.add(Column.text("message", trials.stream().map(this::message).toList()));
        return new Table("trials", columns);
    }

    static List<String> figures(List<Trial> trials) {
        return trials.stream()
                .flatMap(trial -> trial.row().scalars().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    String status(Trial trial) {
        return trial.row().verdict() == Row.Verdict.OK && !goal.judges(trial)
                ? "no_figure"
                : trial.row().verdict().word();
    }

    String message(Trial trial) {
        return trial.row().verdict() == Row.Verdict.OK && !goal.judges(trial)
                ? "its curve has no "
                        + goal.figures().stream()
                                .filter(name -> !Double.isFinite(trial.figure(name)))
                                .collect(Collectors.joining(" or "))
                        + "; study.bias may end too soon"
                : trial.row().message();
    }

    private double value(Trial trial, int key) {
        return space.ranges().get(key).value(trial.design().get(key));
    }
}
