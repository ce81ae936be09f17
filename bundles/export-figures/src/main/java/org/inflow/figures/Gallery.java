package org.inflow.figures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.result.Field;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The figures of a result: some of it as a whole, and some of each of its points. */
public final class Gallery {
    /** Tables that have figures of their own, or none. */
    private static final Set<String> SPECIAL = Set.of(
            "iv",
            "extrema",
            "layers",
            "charges",
            "current_spectrum",
            "wells",
            "parts",
            "sheet_density",
            "small_signal",
            "contacts",
            "peaks",
            "resonances",
            "bound_states",
            "transmission",
            "convergence",
            "wavefunction",
            "distribution",
            "propagator",
            "profile_mesh",
            "sweep",
            "overlay",
            "captions",
            "scalar_errors",
            "claims");

    private static final int FEW_POINTS = 4;

    private final Result result;
    private final Points points;
    private final AdmittanceCharts admittance;

    public Gallery(Result result) {
        this.result = result;
        points = new Points(result);
        admittance = new AdmittanceCharts(result, points);
    }

    public List<Chart> overview() {
        List<Chart> charts = new ArrayList<>(IvCharts.of(result));
        charts.addAll(SheetDensityChart.of(result));
        if (CapacitanceCharts.depletes(result)) {
            charts.addAll(CapacitanceCharts.isVaractor(result) ? 0 : charts.size(), CapacitanceCharts.of(result));
        }
        if (DetectorCharts.lead(result)) {
            charts.addAll(DetectorCharts.of(result));
        }
        charts.addAll(admittance.overview());
        charts.addAll(DesignCharts.of(result));
        charts.addAll(SpreadCharts.of(result));
        result.find("sweep").ifPresent(table -> charts.addAll(SweepCharts.of(table)));
        for (Table table : result.tables()) {
            if (TraceCharts.isTrace(table)) {
                charts.addAll(TraceCharts.of(table));
            } else if (isGeneric(table) && !Points.isPerPoint(table)) {
                charts.addAll(
                        TableCharts.of(table, IntStream.range(0, table.rows()).toArray(), caption(table.name())));
            }
        }
        if (points.count() == 0) {
            for (Field field : result.fields()) {
                charts.add(FieldCharts.of(field, caption(field.name()), List.of()));
            }
        }
        return shown(charts);
    }

    /** Figures of the whole result that matter less than those of its points, and so follow them. */
    public List<Chart> supplement() {
        List<Chart> charts = new ArrayList<>(PartsChart.of(result));
        charts.addAll(BiasCharts.of(result));
        if (!CapacitanceCharts.depletes(result)) {
            charts.addAll(CapacitanceCharts.of(result));
        }
        charts.addAll(SubbandCharts.againstBias(result, points));
        charts.addAll(admittance.supplement());
        if (!DetectorCharts.lead(result)) {
            charts.addAll(DetectorCharts.of(result));
        }
        charts.addAll(WidthCharts.of(result, this));
        return shown(charts);
    }

    /** The number of points, usually biases, that have figures of their own. */
    public int points() {
        return points.count();
    }

    /** NaN if the point has none. */
    public double bias(int point) {
        return points.bias(point);
    }

    /** Not so a gate, whose column of zeros is no current. */
    public static boolean hasCurrent(Result result) {
        return result.find("sheet_density").isEmpty()
                || result.find("iv").filter(IvCharts::flows).isPresent();
    }

    /** In A/cm²; NaN if the point has none. */
    public double current(int point) {
        return result.find("iv").filter(IvCharts::flows).isPresent() ? ofIv("current_A_cm2", point) : Double.NaN;
    }

    private double ofIv(String heading, int point) {
        return result.find("iv")
                .flatMap(iv -> iv.find(heading))
                .filter(column -> point < column.numbers().size())
                .map(column -> column.get(point))
                .orElse(Double.NaN);
    }

    public String label(int point) {
        return Double.isNaN(bias(point)) ? "point " + (point + 1) : Numbers.rounded(bias(point), 6) + " V";
    }

    public boolean converged(int point) {
        return ofIv("converged", point) != 0;
    }

    public List<Chart> at(int point) {
        List<Chart> charts = new ArrayList<>(new DeviceCharts(result, points, point).all());
        charts.addAll(admittance.at(point));
        for (Table table : result.tables()) {
            if (isGeneric(table) && Points.isPerPoint(table)) {
                charts.addAll(TableCharts.of(table, points.rows(table, point), caption(table.name())));
            }
        }
        return shown(charts);
    }

    /** The point to show first: the current's peak, or a capacitor or a detector at rest, or else the last that converged. */
    public int highlight() {
        boolean atRest = CapacitanceCharts.depletes(result) || DetectorCharts.lead(result);
        Double peak = atRest ? Double.valueOf(0) : result.scalars().get("peak_bias_V");
        return peak != null
                ? nearest(peak)
                : IntStream.range(0, points()).filter(this::converged).max().orElse(points() - 1);
    }

    /** The first point nearest to a bias; the last point for NaN. */
    public int nearest(double bias) {
        int best = points() - 1;
        for (int point = best; point >= 0; point--) {
            best = Math.abs(bias(point) - bias) <= Math.abs(bias(best) - bias) ? point : best;
        }
        return best;
    }

    /** All points if they are few; otherwise the first, the peak, the valley and the last. */
    public int[] notable() {
        return points() <= FEW_POINTS
                ? IntStream.range(0, points()).toArray()
                : IntStream.of(
                                0,
                                highlight(),
                                nearest(result.scalars().getOrDefault("valley_bias_V", Double.NaN)),
                                points() - 1)
                        .sorted()
                        .distinct()
                        .toArray();
    }

    private static boolean isGeneric(Table table) {
        return !SPECIAL.contains(table.name())
                && !DesignCharts.TABLES.contains(table.name())
                && !SpreadCharts.TABLES.contains(table.name())
                && !SubbandCharts.TABLES.contains(table.name())
                && !DeviceCharts.isProfile(table)
                && !AdmittanceCharts.draws(table)
                && !DetectorCharts.draws(table)
                && !WidthCharts.isWidths(table);
    }

    /** A result can caption a table or a field, by a row of its table {@code captions}. */
    private Optional<String> caption(String name) {
        return result.find("captions")
                .filter(table -> table.columns().size() == 2)
                .flatMap(table -> {
                    int row = table.columns().get(0).texts().indexOf(name);
                    return row < 0
                            ? Optional.empty()
                            : Optional.of(Values.cell(table.columns().get(1), row));
                });
    }

    /** Drops empty charts, and makes the names unique and fit for files. */
    private static List<Chart> shown(List<Chart> charts) {
        Set<String> taken = new HashSet<>();
        List<Chart> shown = new ArrayList<>();
        for (Chart chart : charts) {
            String plain = chart.name().replaceAll("[^\\w-]", "_");
            String name = plain;
            for (int copy = 2; !taken.add(name); copy++) {
                name = plain + "-" + copy;
            }
            if (!chart.isEmpty()) {
                shown.add(new Chart(name, chart.title(), chart.x(), chart.y(), chart.curves(), chart.map()));
            }
        }
        return shown;
    }
}
