package org.inflow.analyses.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.api.Numbers;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Colour;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** The diode against frequency, and as an oscillator. */
final class AdmittanceCharts {
    private static final String BIAS_V = "bias_V";
    private static final String HERTZ = "frequency_Hz";
    private static final String CONDUCTANCE = "conductance_S_cm2";
    private static final String CAPACITANCE = "capacitance_F_cm2";
    private static final List<String> SPECTRUM = List.of(BIAS_V, HERTZ, CONDUCTANCE, CAPACITANCE, "point");

    /** The columns that tell these tables from a plugin's of the same name. */
    private static final Map<String, List<String>> COLUMNS = Map.of(
            "admittance",
            SPECTRUM,
            "admittance_grid",
            SPECTRUM,
            "response",
            List.of(BIAS_V, "lifetime_ps", "response_time_ps", "max_frequency_Hz"),
            "power",
            List.of(HERTZ, "power_W", BIAS_V));

    private static final Axis FREQUENCY = Axis.of("Frequency (GHz)", true);

    /** From S/cm² to mS/µm², from F/cm² to fF/µm², and from Hz to GHz. */
    private static final double TO_MILLISIEMENS = 1e-5;

    private static final double TO_FEMTOFARADS = 1e7;
    private static final double TO_GIGAHERTZ = 1e-9;

    /** The map shows this many biases beyond those with gain. */
    private static final int MARGIN = 2;

    private final Result result;

    AdmittanceCharts(Result result) {
        this.result = result;
    }

    static boolean draws(Table table) {
        return COLUMNS.containsKey(table.name())
                && COLUMNS.getOrDefault(table.name(), List.of()).stream().allMatch(table::hasNumbers);
    }

    private Optional<Table> find(String name) {
        return result.find(name).filter(AdmittanceCharts::draws);
    }

    /** Of a result of one point. */
    List<Chart> spectra() {
        return List.of(
                spectrum("Conductance", CONDUCTANCE, TO_MILLISIEMENS, "G (mS/µm²)"),
                spectrum("Capacitance", CAPACITANCE, TO_FEMTOFARADS, "C (fF/µm²)"));
    }

    private Chart spectrum(String quantity, String heading, double scale, String label) {
        List<Curve> curves = new ArrayList<>();
        for (boolean asked : List.of(false, true)) {
            find(asked ? "admittance" : "admittance_grid").ifPresent(table -> {
                curves.add(new Curve(
                        asked ? "Frequencies asked for" : "",
                        asked ? Curve.Style.DOTS : Curve.Style.LINE,
                        Colour.BLUE,
                        Cells.logs(table, HERTZ, TO_GIGAHERTZ),
                        Cells.of(table, heading, scale)));
            });
        }
        beyondMethod(curves).ifPresent(span -> curves.add(0, span));
        return Chart.of(
                "ac-" + quantity.toLowerCase(Locale.ROOT),
                quantity + " of the layers against frequency",
                FREQUENCY,
                Axis.of(label, false).unmagnified(),
                curves);
    }

    /** Shades the frequencies of some curves that lie above the point's {@code limit_Hz}. */
    private Optional<Curve> beyondMethod(List<Curve> curves) {
        double limit = find("response")
                .filter(table -> table.rows() > 0 && table.hasNumbers("limit_Hz"))
                .map(table -> Math.log10(Cells.of(table, "limit_Hz", TO_GIGAHERTZ)[0]))
                .orElse(Double.NaN);
        DoubleSummaryStatistics range = Cells.range(Series.of(
                curves.stream().flatMapToDouble(curve -> curve.x().stream()).toArray()));
        if (!(limit < range.getMax())) {
            return Optional.empty();
        }
        double level = Cells.range(curves.get(0).y()).getMin();
        return Optional.of(new Curve(
                "Only rough",
                Curve.Style.SPAN,
                Colour.TINT,
                new double[] {Math.max(limit, range.getMin()), range.getMax()},
                new double[] {level, level}));
    }

    List<Chart> overview() {
        List<Chart> charts = new ArrayList<>();
        find("admittance_grid").flatMap(this::gain).ifPresent(charts::add);
        find("power").map(AdmittanceCharts::power).ifPresent(charts::add);
        return charts;
    }

    /** -Re 1/(R + 1/Y) where it is positive. A bias that was swept twice shows the larger. */
    private Optional<Chart> gain(Table grid) {
        double resistance = result.scalars().getOrDefault("resistance_ohm", 0.0)
                * result.scalars().getOrDefault("area_cm2", 0.0);
        double[] biases = distinct(grid.column(BIAS_V));
        double[] hertz = distinct(grid.column(HERTZ));
        double[][] gains = new double[hertz.length][biases.length];
        int first = biases.length;
        int last = -1;
        for (int row = 0; row < grid.rows(); row++) {
            double frequency = grid.column(HERTZ).get(row);
            double g = grid.column(CONDUCTANCE).get(row);
            double b = 2 * Math.PI * frequency * grid.column(CAPACITANCE).get(row);
            double gain =
                    -(g + resistance * (g * g + b * b)) / Math.pow(Math.hypot(1 + resistance * g, resistance * b), 2);
            if (gain > 0) {
                int column = Arrays.binarySearch(biases, grid.column(BIAS_V).get(row) + 0.0);
                double[] line = gains[Arrays.binarySearch(hertz, frequency)];
                line[column] = Math.max(line[column], TO_MILLISIEMENS * gain);
                first = Math.min(first, column);
                last = Math.max(last, column);
            }
        }
        if (last < 0 || biases.length < 2) {
            return Optional.empty();
        }
        int from = Math.max(0, first - MARGIN);
        int to = Math.min(biases.length, last + MARGIN + 1);
        HeatMap map = HeatMap.of(
                "Negative conductance (mS/µm²)",
                HeatMap.Scale.LOG,
                Arrays.copyOfRange(biases, from, to),
                Arrays.stream(hertz)
                        .map(value -> Math.log10(TO_GIGAHERTZ * value))
                        .toArray(),
                Arrays.stream(gains)
                        .flatMapToDouble(line -> Arrays.stream(line, from, to))
                        .map(gain -> gain > 0 ? gain : Double.NaN)
                        .toArray());
        String title = resistance > 0 ? "Gain at the terminals" : "Gain without a series resistance";
        return Optional.of(Chart.of(
                "gain",
                title + " (grey: none)",
                Axis.of("Bias across the layers (V)", false),
                FREQUENCY,
                map,
                limits()));
    }

    private static double[] distinct(Column column) {
        // Adding 0 turns -0 into 0.
        return column.numbers().stream()
                .map(value -> value + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** The highest frequency with gain at each bias, and the highest of all. */
    private List<Curve> limits() {
        List<Curve> curves = new ArrayList<>();
        double highest = TO_GIGAHERTZ * result.scalars().getOrDefault("max_frequency_Hz", 0.0);
        Double bias = result.scalars().get("max_frequency_bias_V");
        if (highest > 0 && bias != null) {
            find("response")
                    .ifPresent(table -> curves.add(new Curve(
                            "Limit at each bias",
                            Curve.Style.DOTS,
                            Colour.BLACK,
                            Cells.of(table, BIAS_V, 1),
                            Cells.logs(table, "max_frequency_Hz", TO_GIGAHERTZ))));
            curves.add(new Curve(
                    "Highest, " + Numbers.rounded(highest, 4) + " GHz",
                    Curve.Style.PEAK,
                    Colour.RED,
                    new double[] {bias},
                    new double[] {Math.log10(highest)}));
        }
        return curves;
    }

    private static Chart power(Table table) {
        int[] rows = IntStream.range(0, table.rows())
                .filter(row -> table.column("power_W").get(row) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(table.column(HERTZ)::get))
                .mapToInt(Integer::intValue)
                .toArray();
        return Chart.of(
                "power",
                "Estimated power into the best load",
                FREQUENCY,
                Axis.of("Power (µW)", true),
                List.of(Curve.of(
                        "",
                        Colour.BLUE,
                        Cells.logs(table.select(rows), HERTZ, TO_GIGAHERTZ),
                        Cells.logs(table.select(rows), "power_W", 1e6))));
    }

    List<Chart> supplement() {
        List<Chart> charts = new ArrayList<>();
        find("response").filter(table -> table.rows() > 1).ifPresent(table -> {
            double[] bias = Cells.of(table, BIAS_V, 1);
            charts.add(Chart.of(
                    "response-time",
                    "Lifetime and response time of the well",
                    AgainstBias.BIAS,
                    Axis.of("Time (ps)", true),
                    List.of(
                            Curve.of("Lifetime", Colour.BLUE, bias, Cells.logs(table, "lifetime_ps", 1)),
                            Curve.of("Response time", Colour.RED, bias, Cells.logs(table, "response_time_ps", 1)))));
        });
        return charts;
    }
}
