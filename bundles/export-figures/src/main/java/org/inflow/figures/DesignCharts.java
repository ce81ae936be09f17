package org.inflow.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The figures of a fit, and of a search for the best design. */
final class DesignCharts {
    static final Set<String> TABLES =
            Set.of("fit", "compact", "correlation", "fit_curves", "residuals", "best", "trials", "monolayer");

    private DesignCharts() {}

    static List<Chart> of(Result result) {
        List<Chart> charts = new ArrayList<>();
        result.find("fit_curves").ifPresent(table -> charts.addAll(List.of(curves(table, false), curves(table, true))));
        result.find("residuals")
                .filter(table -> table.find("used").isPresent())
                .ifPresent(table -> charts.add(residuals(table)));
        result.find("trials")
                .filter(table -> table.find("feasible").isPresent())
                .ifPresent(table -> charts.addAll(trials(table)));
        return charts;
    }

    private static Chart curves(Table table, boolean log) {
        Column voltage = table.column("terminal_V");
        Column current = table.columns().get(2);
        List<Curve> curves = new ArrayList<>();
        // The axes show the data; a start that is far off may leave them.
        List<Curve> data = new ArrayList<>();
        TableCharts.groups(table.column("curve"), rows(table, row -> true)).forEach((name, rows) -> {
            double[] x = Values.pick(voltage, rows);
            double[] y = Values.pick(current, rows);
            y = log
                    ? Values.log(Arrays.stream(y)
                            .map(value -> value == 0 ? Double.NaN : Math.abs(value))
                            .toArray())
                    : y;
            Curve curve = switch (name) {
                case "measured" -> new Curve("Measured", Curve.Style.DOTS, Colour.BLACK, x, y);
                case "start" -> new Curve("Start", Curve.Style.DASHED, Colour.ORANGE, x, y);
                case "fit" -> new Curve("Fit", Curve.Style.LINE, Colour.BLUE, x, y);
                default ->
                    new Curve(
                            Labels.name(name),
                            Curve.Style.CROSSES,
                            switch (name) {
                                case "excluded" -> Colour.GREEN;
                                case "plateau" -> Colour.PURPLE;
                                case "compliance" -> Colour.SKY;
                                default -> Colour.RED;
                            },
                            x,
                            y);
            };
            curves.add(curve);
            if (!name.equals("start")) {
                data.add(curve);
            }
        });
        String name = log ? "fit-log" : "fit";
        String title = log
                ? "The same by magnitude"
                : curves.size() > data.size() ? "Measurement, start and fit" : "Measurement and fit";
        Axis y = Axis.of(Labels.of(current), log);
        Chart framed = Frame.fitted(Chart.of(name, title, Axis.of("Terminal voltage (V)", false), y, data));
        return Chart.of(name, title, framed.x(), log ? y : framed.y(), curves);
    }

    private static Chart residuals(Table table) {
        int[] used = rows(table, row -> table.column("used").get(row) != 0);
        double[] percent = Arrays.stream(Values.pick(table.column("residual"), used))
                .map(value -> 100 * value)
                .toArray();
        double[] voltages = Values.pick(table.column("terminal_V"), used);
        return Chart.of(
                "residuals",
                "Residuals of the points used",
                Axis.of("Terminal voltage (V)", false),
                Axis.of("Measured above fit (%)", false),
                List.of(
                        new Curve("", Curve.Style.DOTTED, Colour.BLUE, Values.range(voltages), new double[2]),
                        new Curve("", Curve.Style.DOTS, Colour.BLACK, voltages, percent)));
    }

    /** The figure sought, which follows {@code feasible}, against the trial's number and against each key. */
    private static List<Chart> trials(Table table) {
        int flags = table.columns().indexOf(table.column("feasible"));
        Column figure = table.columns().get(flags + 1);
        List<Chart> charts = new ArrayList<>();
        for (Column across : table.columns().subList(0, flags)) {
            if (across.type() != Column.Type.TEXT) {
                List<Curve> curves = new ArrayList<>();
                for (boolean feasible : new boolean[] {true, false}) {
                    int[] rows = rows(table, row -> (table.column("feasible").get(row) != 0) == feasible);
                    curves.add(new Curve(
                            feasible ? "Allowed" : "Misses a requirement",
                            feasible ? Curve.Style.DOTS : Curve.Style.CROSSES,
                            feasible ? Colour.BLUE : Colour.ORANGE,
                            Values.pick(across, rows),
                            Values.pick(figure, rows)));
                }
                charts.add(Chart.of(
                        "trials-" + across.name(),
                        Labels.name(figure.name()) + " against " + across.name(),
                        Axis.of(Labels.of(across), false),
                        Axis.of(Labels.of(figure), false),
                        curves));
            }
        }
        return charts;
    }

    private static int[] rows(Table table, IntPredicate wanted) {
        return IntStream.range(0, table.rows()).filter(wanted).toArray();
    }
}
