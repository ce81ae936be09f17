package org.inflow.sweep;

import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Numbers;
import org.inflow.api.plan.Deck;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.engine.Execution;
import org.inflow.engine.Toolset;
import org.inflow.shell.TextTable;
import org.inflow.variation.BiasCurves;
import org.inflow.variation.TiedKeys;

/** A deck and the axes along which it varies. Devices count from 0, and the last axis changes fastest. */
record Grid(Deck base, List<Axis> axes) implements Design {
    static final String KIND = "sweep";
    static final int MOST_DEVICES = 1_000_000;

    /** A key that is wrong for this many devices in a row is taken to be wrong for all. */
    private static final int PROBES = 200;

    private static final int MOST_ROWS = 60;

    Grid {
        double devices = axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
        if (devices > MOST_DEVICES) {
            throw new InputException("--vary: " + (Double.isFinite(devices) ? Numbers.brief(devices) : "so many")
                    + " devices are more than the limit of " + MOST_DEVICES);
        }
        TiedKeys.requireDistinct(axes.stream().map(Axis::keys).toList());
    }

    @Override
    public List<String> tables() {
        return List.of(KIND);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<String> options() {
        return axes.stream().map(Axis::text).toList();
    }

    @Override
    public List<String> ranges() {
        return List.of();
    }

    @Override
    public boolean isHeld(int device) {
        return false;
    }

    @Override
    public String label(int device) {
        return "device " + (device + 1);
    }

    @Override
    public Tally tally() {
        return new SweepTable(this);
    }

    @Override
    public void print(Result result, PrintStream out) {
        List<Column> columns = result.table(KIND).columns();
        List<Column> shown =
                columns.subList(0, columns.indexOf(result.table(KIND).column("status")) + 1);
        // Devices without a peak have figures of merit of their own.
        List<String> others = Stream.of(
                        "sheet_density_cm2",
                        "threshold_V",
                        "ideality",
                        "zero_bias_curvature_per_V",
                        BiasCurves.ZERO_CAPACITANCE,
                        BiasCurves.END_BIAS,
                        BiasCurves.END_CAPACITANCE,
                        BiasCurves.END_CURRENT)
                .filter(name -> result.table(KIND).find(name).isPresent())
                .toList();
        if (result.table(KIND).column("peak_bias_V").numbers().stream().allMatch(Double::isNaN)) {
            List<String> names = columns.stream().map(Column::name).toList();
            List<String> own = others.isEmpty() ? names.subList(shown.size(), names.indexOf("device")) : others;
            shown = Stream.concat(
                            columns.stream().limit(axes.size()),
                            Stream.concat(own.stream(), Stream.of("status"))
                                    .flatMap(name -> result.table(KIND).find(name).stream()))
                    .toList();
        }
        TextTable.of(new Table(KIND, shown), MOST_ROWS).print(out);
    }

    @Override
    public int devices() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
    }

    String value(int device, int axis) {
        List<String> values = axes.get(axis).values();
        return values.get(device / stride(axis) % values.size());
    }

    private int stride(int axis) {
        return axes.stream()
                .skip(axis + 1L)
                .mapToInt(later -> later.values().size())
                .reduce(1, (a, b) -> a * b);
    }

    @Override
    public Execution.Prepared prepare(int device, Toolset tools, Execution execution) {
        Deck deck = base;
        for (int axis = 0; axis < axes.size(); axis++) {
            deck = axes.get(axis).keys().assign(deck, value(device, axis), tools.decks());
        }
        return execution.prepare(tools.decks().resolve(deck, tools));
    }

    /** One valid device, and beside it each choice of method. */
    @Override
    public Execution.Prepared sample(Toolset tools, Execution execution) {
        InputException first = null;
        int probes = Math.min(PROBES, devices());
        for (int probe = 0; probe < probes; probe++) {
            int device = (int) ((long) probe * devices() / probes);
            try {
                Execution.Prepared prepared = prepare(device, tools, execution);
                for (int axis = 0; axis < axes.size(); axis++) {
                    prepareChoices(device, axis, tools, execution);
                }
                return prepared;
            } catch (InputException e) {
                first = first == null ? e : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    private void prepareChoices(int device, int axis, Toolset tools, Execution execution) {
        int choices = axes.get(axis).numeric() ? 0 : axes.get(axis).values().size();
        for (int choice = 0; choice < choices; choice++) {
            try {
                prepare(device + (choice - device / stride(axis) % choices) * stride(axis), tools, execution);
            } catch (InputException e) {
                // Its row will say so.
            }
        }
    }
}
