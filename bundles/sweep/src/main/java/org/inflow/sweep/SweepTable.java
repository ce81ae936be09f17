package org.inflow.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.model.Summary;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;
import org.inflow.variation.BiasCurves;

/** Gathers the rows of a sweep: the varied values, the figures of merit, and the status. */
final class SweepTable implements Design.Tally {
    /** These scalars come after the message, so that the columns of Inflow 0.1 keep their places. */
    private static final String TRAILING = "(active|located|delta|power|cutoff|area|resistance|metal|part)_.*";

    private final Grid design;
    private final Map<String, double[]> figures = new LinkedHashMap<>();

    /** What is read off the curves, for devices without a peak. */
    private final Map<String, double[]> readings = new LinkedHashMap<>();

    private final Map<String, String> units = Map.of("_V", "V", "_A_cm2", "A/cm^2", "_eV", "eV");
    private final List<String> verdicts = new ArrayList<>();
    private final List<String> messages = new ArrayList<>();
    private int warned;
    private boolean flows;
    private boolean tunable;

    SweepTable(Grid design) {
        this.design = design;
        Stream.of("peak_bias_V", "peak_current_A_cm2", "valley_bias_V", "valley_current_A_cm2", "peak_to_valley")
                .forEach(name -> column(figures, name));
    }

    private double[] column(Map<String, double[]> columns, String name) {
        return columns.computeIfAbsent(
                name,
                first -> DoubleStream.generate(() -> Double.NaN)
                        .limit(design.devices())
                        .toArray());
    }

    @Override
    public void add(Row row) {
        int device = verdicts.size();
        row.scalars().forEach((name, value) -> column(figures, name)[device] = value);
        BiasCurves curves = row.curves();
        int end = BiasCurves.end(curves.get(BiasCurves.BIAS));
        if (row.verdict() == Row.Verdict.OK && end >= 0) {
            column(readings, BiasCurves.END_BIAS)[device] = curves.at(BiasCurves.BIAS, end);
            column(readings, BiasCurves.ZERO_CAPACITANCE)[device] = curves.zeroBiasCapacitance();
            column(readings, BiasCurves.END_CAPACITANCE)[device] = curves.endCapacitance();
            column(readings, BiasCurves.END_CURRENT)[device] = curves.at(BiasCurves.CURRENT, end);
            flows |= curves.flows() && curves.at(BiasCurves.BIAS, end) != 0;
            tunable |= curves.isTunable();
        }
        verdicts.add(row.verdict().word().intern());
        messages.add(row.message().intern());
        if (row.verdict() == Row.Verdict.OK && !row.message().isEmpty()) {
            warned++;
        }
    }

    private Table table() {
        int devices = design.devices();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < design.axes().size(); i++) {
            int index = i;
            Axis axis = design.axes().get(index);
            Stream<String> values = IntStream.range(0, devices).mapToObj(device -> design.value(device, index));
            columns.add(
                    axis.numeric()
                            ? Column.real(
                                    axis.key(),
                                    axis.unit(),
                                    values.mapToDouble(Double::parseDouble).toArray())
                            : Column.text(axis.key(), values.toList()));
        }
        List<Column> trailing = new ArrayList<>();
        figures.forEach((name, values) -> {
            (name.matches(TRAILING) ? trailing : columns).add(withUnit(name, values));
            if (name.equals("peak_to_valley")) {
                columns.add(Column.text("status", verdicts));
            }
        });
        columns.add(Column.integer("device", IntStream.rangeClosed(1, devices).toArray()));
        columns.add(Column.text("message", messages));
        columns.addAll(trailing);
        if (!hasAny(column(figures, "peak_bias_V"))) {
            readings.forEach((name, values) -> {
                if (hasAny(values) && (name.contains("capacitance") ? tunable : flows)) {
                    columns.add(withUnit(name, values));
                }
            });
        }
        return new Table("sweep", columns);
    }

    private static boolean hasAny(double[] values) {
        return DoubleStream.of(values).anyMatch(Double::isFinite);
    }

    private Column withUnit(String name, double[] values) {
        return Column.real(
                name,
                units.keySet().stream()
                        .filter(name::endsWith)
                        .findFirst()
                        .map(units::get)
                        .orElse(""),
                values);
    }

    @Override
    public Summary summary(List<String> general) {
        List<String> warnings = new ArrayList<>(general);
        if (warned > 0) {
            warnings.add(
                    warned + " of " + design.devices() + " devices have warnings, in the column message of sweep.csv");
        }
        return new Summary(Map.of(), List.of(table()), warnings);
    }
}
