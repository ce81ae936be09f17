package org.inflow.variation;

import static org.inflow.variation.BiasCurves.CAPACITANCE;
import static org.inflow.variation.BiasCurves.CURRENT;
import static org.inflow.variation.BiasCurves.END_CAPACITANCE;
import static org.inflow.variation.BiasCurves.END_CURRENT;
import static org.inflow.variation.BiasCurves.SHEET;
import static org.inflow.variation.BiasCurves.ZERO_CAPACITANCE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;

/** What the devices of a spread show together. */
public final class SpreadTables {
    private static final List<String> TURNS =
            List.of("peak_bias_V", "peak_current_A_cm2", "valley_bias_V", "valley_current_A_cm2", "peak_to_valley");
    /** Those of an oscillator, a gate and a Schottky diode. */
    private static final List<String> OTHERS = List.of(
            "power_W",
            "cutoff_Hz",
            "max_frequency_Hz",
            "output_power_W",
            "sheet_density_cm2",
            "threshold_V",
            "ideality");

    /** Of a curve without a peak: a detector's figures of merit, and those that are read off the curve. */
    private static final List<String> PEAKLESS = List.of(
            "zero_bias_resistance_ohm_cm2",
            "zero_bias_curvature_per_V",
            ZERO_CAPACITANCE,
            END_CAPACITANCE,
            END_CURRENT);

    /** As a share of the peak's bias: about half of what a monolayer of the well does to it. */
    private static final double WIDEST_STEP = 0.04;

    private static final int MOST_NAMED = 5;

    private final Spread spread;
    private final List<Sample> samples;
    private final Map<String, Extent> figures = new LinkedHashMap<>();
    private final List<String> ranked;

    /** @param samples one for each device */
    public SpreadTables(Spread spread, List<Sample> samples) {
        this.spread = spread;
        this.samples = samples;
        int end = BiasCurves.end(spread.biases());
        Stream.concat(
                        TURNS.stream(),
                        samples.stream()
                                .flatMap(sample ->
                                        sample.scalars().keySet().stream().sorted()))
                .filter(name -> !Result.isDetail(name))
                .distinct()
                .forEach(name ->
                        figures.put(name, extent(sample -> sample.scalars().getOrDefault(name, Double.NaN))));
        figures.put(END_CURRENT, extent(sample -> sample.curves().at(CURRENT, end)));
        // A sampled peak moves in whole steps of bias, which would hide every small cause.
        List<String> turns = TURNS.stream()
                .map(name -> has("located_" + name) ? "located_" + name : name)
                .filter(this::has)
                .toList();
        BiasCurves own = samples.get(0).curves();
        if (turns.isEmpty() && own.isTunable()) {
            figures.put(ZERO_CAPACITANCE, extent(sample -> sample.curves().zeroBiasCapacitance()));
            figures.put(END_CAPACITANCE, extent(sample -> sample.curves().endCapacitance()));
        }
        List<String> usual = (turns.isEmpty()
                        ? Stream.concat(OTHERS.stream(), PEAKLESS.stream())
                                // Such as a gate's current, or the highest frequency with gain where there is none.
                                .filter(name -> !isZero(name) || (name.equals(END_CURRENT) && own.flows()))
                        : Stream.concat(turns.stream(), OTHERS.stream()))
                .filter(this::has)
                .toList();
        // A model that is no diode has scalars of its own.
        ranked = usual.isEmpty()
                ? figures.keySet().stream()
                        .filter(name -> has(name) && !isZero(name))
                        .toList()
                : usual;
    }

    private boolean isZero(String name) {
        return has(name) && figure(name).lowest() == 0 && figure(name).highest() == 0;
    }

    private Extent extent(ToDoubleFunction<Sample> figure) {
        return Extent.of(
                spread,
                device -> figure.applyAsDouble(samples.get(device)),
                device -> samples.get(device).isSolved());
    }

    private boolean has(String figure) {
        Extent extent = figures.get(figure);
        return extent != null && Double.isFinite(extent.value());
    }

    private Extent figure(String name) {
        return Objects.requireNonNull(figures.get(name));
    }

    /** The summary comes first, then the inputs. */
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>(List.of(summary(), inputs()));
        tables.addAll(Table.join(ranked.stream().map(this::causes).toList()));
        BiasCurves own = samples.get(0).curves();
        if (own.flows()) {
            tables.add(band("spread_band", CURRENT, "A_cm2", "A/cm^2"));
        }
        if (own.columns().containsKey(SHEET) && spread.biases().size() > 1) {
            tables.add(band("spread_sheet_density", SHEET, "cm2", "cm^-2"));
        }
        if (figures.containsKey(ZERO_CAPACITANCE)) {
            tables.add(band("spread_capacitance", CAPACITANCE, "F_cm2", "F/cm^2"));
        }
        return tables;
    }

    /** The figures of the deck as given. */
    public Map<String, Double> scalars() {
        Map<String, Double> scalars = new LinkedHashMap<>();
        ranked.forEach(name -> scalars.put(name, figure(name).value()));
        return scalars;
    }

    private Table summary() {
        List<Extent> extents = ranked.stream().map(this::figure).toList();
        return Table.of(
                "spread_figures",
                Column.text("figure", ranked),
                column("value", "", extents, Extent::value),
                column("lowest", "", extents, Extent::lowest),
                column("highest", "", extents, Extent::highest),
                Column.text(
                        "main_cause", extents.stream().map(Extent::mainCause).toList()),
                Column.integer(
                        "ends_missing",
                        extents.stream()
                                .mapToInt(extent -> extent.missing().size())
                                .toArray()),
                column("bias_V", "V", ranked, this::biasOf));
    }

    /** NaN for a figure of merit that belongs to no fixed bias. */
    private double biasOf(String name) {
        if (name.startsWith("end_")) {
            return spread.biases().get(BiasCurves.end(spread.biases()));
        }
        return name.startsWith("zero_bias_") || name.equals(SHEET) ? 0 : Double.NaN;
    }

    private Table inputs() {
        List<Input> inputs = spread.inputs();
        List<Integer> rows = IntStream.range(0, inputs.size()).boxed().toList();
        List<Column> columns = new ArrayList<>(List.of(
                Column.text("input", inputs.stream().map(Input::name).toList()),
                Column.text("unit", inputs.stream().map(Input::unit).toList()),
                column("value", "", inputs, Input::value),
                column("low", "", inputs, Input::low),
                column("high", "", inputs, Input::high)));
        // These come last, so that the others keep their places.
        List<Column> trailing = new ArrayList<>();
        figures.forEach((name, extent) -> (name.equals(ZERO_CAPACITANCE) || name.equals(END_CAPACITANCE)
                        ? trailing
                        : columns)
                .addAll(List.of(
                        column("low_" + name, "", rows, input -> extent.at(input, 0)),
                        column("high_" + name, "", rows, input -> extent.at(input, 1)))));
        addEnds(columns, "status", device -> samples.get(device).status());
        addEnds(columns, "message", device -> samples.get(device).message());
        columns.add(Column.integer(
                "low_device", rows.stream().mapToInt(input -> 2 * input + 2).toArray()));
        columns.add(Column.integer(
                "high_device", rows.stream().mapToInt(input -> 2 * input + 3).toArray()));
        columns.addAll(trailing);
        return new Table("spread", columns);
    }

    private void addEnds(List<Column> columns, String name, IntFunction<String> text) {
        int inputs = spread.inputs().size();
        columns.add(Column.text(
                "low_" + name,
                IntStream.range(0, inputs).mapToObj(i -> text.apply(2 * i + 1)).toList()));
        columns.add(Column.text(
                "high_" + name,
                IntStream.range(0, inputs).mapToObj(i -> text.apply(2 * i + 2)).toList()));
    }

    private Table causes(String name) {
        Extent extent = figure(name);
        List<Integer> order = extent.ranking();
        return Table.of(
                "spread_causes",
                Column.text("figure", Collections.nCopies(order.size(), name)),
                Column.integer("rank", IntStream.rangeClosed(1, order.size()).toArray()),
                Column.text(
                        "input",
                        order.stream()
                                .map(input -> spread.inputs().get(input).name())
                                .toList()),
                column("low_percent", "", order, input -> extent.percent(input, 0)),
                column("high_percent", "", order, input -> extent.percent(input, 1)));
    }

    /** @param ending the unit as headings spell it */
    private Table band(String name, String heading, String ending, String unit) {
        List<Extent> values = IntStream.range(0, spread.biases().size())
                .mapToObj(point -> extent(sample -> sample.curves().at(heading, point)))
                .toList();
        return Table.of(
                name,
                Column.real("bias_V", "V", spread.biases().toArray()),
                column(heading, unit, values, Extent::value),
                column("lowest_" + ending, unit, values, Extent::lowest),
                column("highest_" + ending, unit, values, Extent::highest),
                Column.integer(
                        "curves",
                        values.stream()
                                .mapToInt(at -> spread.devices() - at.missing().size())
                                .toArray()));
    }

    private static <T> Column column(String name, String unit, List<T> rows, ToDoubleFunction<T> value) {
        return Column.real(name, unit, rows.stream().mapToDouble(value).toArray());
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(spread.warnings());
        List<Integer> lacking = ranked.stream()
                .flatMap(name -> figure(name).lost().stream())
                .distinct()
                .sorted()
                .toList();
        if (!lacking.isEmpty()) {
            List<String> lost = ranked.stream()
                    .filter(name -> !figure(name).lost().isEmpty())
                    .toList();
            warnings.add((has(TURNS.get(0)) || has(TURNS.get(1)) ? "The peak or the valley" : String.join(" or ", lost))
                    + " is lost with " + named(lacking)
                    + ", so the spread is wider than shown. If it has only left the biases solved, extend study.bias.");
        }
        Sample own = samples.get(0);
        List<Integer> solved = IntStream.range(1, samples.size())
                .filter(device -> samples.get(device).isSolved())
                .boxed()
                .toList();
        List<Integer> warned = solved.stream()
                .filter(device -> !samples.get(device).message().isEmpty())
                .toList();
        if (own.isSolved() && own.message().isEmpty() && !warned.isEmpty()) {
            warnings.add("There are warnings with " + named(warned) + "; spread.csv has them.");
        }
        if (own.isSolved() && has(TURNS.get(0)) && !has("peak_to_valley")) {
            warnings.add("The deck's own curve has not reached its valley; extend study.bias to see its spread.");
        }
        if (has("valley_bias_V")
                && isCoarse(
                        figure("peak_bias_V").value(), figure("valley_bias_V").value())) {
            warnings.add("The current falls from peak to valley in one wide step of study.bias, so the band is rough"
                    + " there. Use finer steps around the peak.");
        }
        return warnings;
    }

    private boolean isCoarse(double peak, double valley) {
        return Math.abs(valley - peak) > WIDEST_STEP * Math.abs(peak)
                && spread.biases().stream().noneMatch(bias -> (bias - peak) * (bias - valley) < 0);
    }

    private String named(List<Integer> devices) {
        return devices.stream().limit(MOST_NAMED).map(spread::label).collect(Collectors.joining(", with "))
                + (devices.size() > MOST_NAMED ? " and " + (devices.size() - MOST_NAMED) + " more" : "");
    }
}
