package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Table;

/** The figures of merit of a design sweep: curves over one parameter, maps over two, and scatter plots over more. */
final class SweepCharts {
    /** The varied keys come before this column. */
    private static final String FIRST_MERIT = "peak_bias_V";

    private static final String TURN = "(located_)?(peak|valley)_.*";

    private static final int MOST_MERITS = 10;

    /** Values that span this ratio get a logarithmic scale. */
    private static final double LOGARITHMIC = 100;

    /** ECharts rounds the ticks of a linear axis to 20 decimals, so smaller values need a logarithmic one. */
    private static final double TINY = 1e-18;

    private SweepCharts() {}

    static List<Chart> of(Table table) {
        List<Column> columns = table.columns();
        int[] rows = IntStream.range(0, table.rows()).toArray();
        int first = columns.stream().map(Column::name).toList().indexOf(FIRST_MERIT);
        if (first < 0) {
            return TableCharts.of(table, Optional.empty());
        }
        List<Column> varied = columns.subList(0, first).stream()
                .filter(column -> TableCharts.groups(column, rows).size() > 1)
                .toList();
        Predicate<String> known = name -> table.find(name)
                .filter(column -> column.numbers().stream().anyMatch(Double::isFinite))
                .isPresent();
        List<Column> merits = columns.subList(first, columns.size()).stream()
                .filter(column -> column.type() == Column.Type.REAL
                        && Merits.isMerit(column.name(), known)
                        && Values.varies(column))
                .sorted(Comparator.comparing((Column column) -> !column.name().endsWith("peak_to_valley"))
                        .thenComparing(column -> !column.name().matches(TURN)))
                .limit(varied.size() > 2 ? 2 : MOST_MERITS)
                .toList();
        double end = table.find("end_bias_V")
                .filter(biases -> !Values.varies(biases))
                .map(biases -> Values.range(biases.numbers().toArray())[0])
                .orElse(Double.NaN);
        List<Chart> charts = new ArrayList<>();
        for (Column merit : merits.stream().map(SweepCharts::asDrawn).toList()) {
            if (varied.size() == 2) {
                charts.add(map(varied.get(0), varied.get(1), merit, end, gaps(table, merit)));
            } else {
                varied.forEach(parameter -> charts.add(curve(parameter, merit, end, varied.size() == 1)));
            }
        }
        return charts;
    }

    /** A capacitance gets the unit of the other plots, and a reverse current that spans decades is drawn by its size. */
    private static Column asDrawn(Column merit) {
        if (merit.name().endsWith("_F_cm2")) {
            return Column.real(
                    merit.name(),
                    "fF/µm^2",
                    merit.numbers().stream().map(value -> 1e7 * value).toArray());
        }
        double[] negated = merit.numbers().stream().map(value -> -value).toArray();
        return merit.name().endsWith("_A_cm2") && Values.spans(negated, LOGARITHMIC)
                ? Column.real(merit.name(), "A/cm^2, reverse", negated)
                : merit;
    }

    private static String label(Column merit, double end) {
        return Merits.name(merit.name(), end)
                + Labels.of(merit).substring(Labels.name(merit.name()).length());
    }

    private static Chart curve(Column parameter, Column merit, double end, boolean alone) {
        List<String> names = names(parameter);
        boolean text = parameter.type() == Column.Type.TEXT;
        int[] order = IntStream.range(0, merit.size())
                .boxed()
                .sorted(Comparator.comparingInt(row -> names.indexOf(Values.cell(parameter, row))))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] x = Arrays.stream(order)
                .mapToDouble(row -> text ? names.indexOf(Values.cell(parameter, row)) : parameter.get(row))
                .toArray();
        double[] y = Values.pick(merit, order);
        boolean logX = !text && Values.spans(x, 30);
        boolean logY = Values.spans(y, Values.range(y)[1] < TINY ? 1 : LOGARITHMIC);
        Curve curve = new Curve(
                "",
                alone && !text ? Curve.Style.LINE_AND_DOTS : Curve.Style.DOTS,
                Colour.BLUE,
                logX ? Values.log(x) : x,
                logY ? Values.log(y) : y);
        return Chart.of(
                name(merit),
                Merits.name(merit.name(), end),
                text ? Axis.naming(Labels.of(parameter), names) : Axis.of(Labels.of(parameter), logX),
                Axis.of(label(merit, end), logY).unmagnified(),
                List.of(curve));
    }

    private static Chart map(Column across, Column up, Column merit, double end, String gaps) {
        List<String> columns = names(across);
        List<String> rows = names(up);
        double[] values = new double[rows.size() * columns.size()];
        Arrays.fill(values, Double.NaN);
        for (int row = 0; row < merit.size(); row++) {
            values[rows.indexOf(Values.cell(up, row)) * columns.size() + columns.indexOf(Values.cell(across, row))] =
                    merit.get(row);
        }
        double[] found = Values.range(values);
        double[] range = Values.widened(found[0], found[1]);
        HeatMap map = new HeatMap(
                label(merit, end),
                Values.spans(values, LOGARITHMIC) ? HeatMap.Scale.LOG : HeatMap.Scale.LINEAR,
                Series.of(IntStream.range(0, columns.size()).asDoubleStream().toArray()),
                Series.of(IntStream.range(0, rows.size()).asDoubleStream().toArray()),
                Series.of(values),
                range[0],
                range[1]);
        return Chart.of(
                name(merit),
                Merits.name(merit.name(), end) + gaps,
                Axis.naming(Labels.of(across), columns),
                Axis.naming(Labels.of(up), rows),
                map,
                List.of());
    }

    /** A plot of a located peak has the file name of the sampled one. */
    private static String name(Column merit) {
        return "sweep-" + merit.name().replace("located_", "");
    }

    /** What a map's grey cells stand for, to follow its title; empty if it has none. */
    private static String gaps(Table table, Column merit) {
        String lacking = merit.name().matches(TURN) ? "no peak or valley within the biases" : "none found";
        String causes = IntStream.range(0, merit.size())
                .filter(row -> Double.isNaN(merit.get(row)))
                .mapToObj(row -> table.find("status")
                        .map(status -> Values.cell(status, row))
                        .orElse("ok"))
                .map(status -> status.equals("ok") ? lacking : status.replace('_', ' '))
                .distinct()
                .collect(Collectors.joining(", or "));
        return causes.isEmpty() ? "" : " (grey: " + causes + ")";
    }

    /** The distinct values: numbers rising, and text in the order met. */
    private static List<String> names(Column parameter) {
        return parameter.type() == Column.Type.TEXT
                ? parameter.texts().stream().distinct().toList()
                : parameter.numbers().stream()
                        .sorted()
                        .mapToObj(value -> Numbers.rounded(value, 6))
                        .distinct()
                        .toList();
    }
}
