package org.inflow.figures;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.inflow.api.result.Result;

/** Which scalars are figures of merit, and so head a report or get a plot in a design sweep, and what they are called. */
public final class Merits {
    /** Steps on the way to other scalars. */
    private static final String STEP =
            "delta_.*|fermi_level_eV|power_W_cm2|end_bias_V|momentum_points|coherence_length_nm|largest_energy_eV";

    private Merits() {}

    /** The scalars that head a report, by label. */
    public static Map<String, Double> headline(Result result) {
        Map<String, Double> headline = new LinkedHashMap<>();
        of(result).forEach(name -> headline.put(label(name, result), result.scalar(name)));
        return headline;
    }

    /** The other scalars, by label. */
    public static Map<String, Double> details(Result result) {
        Map<String, Double> details = new LinkedHashMap<>();
        List<String> merits = of(result);
        result.scalars().forEach((name, value) -> {
            if (!merits.contains(name)) {
                details.put(label(name, result), value);
            }
        });
        return details;
    }

    /** In the result's order. A search lists only those that were asked for. */
    private static List<String> of(Result result) {
        Map<String, Double> scalars = result.scalars();
        return scalars.keySet().stream()
                .filter(name -> result.find("best").isPresent()
                        || (isMerit(name, scalars::containsKey) && !isIdle(name, result)))
                .toList();
    }

    /** @param known whether the device has a scalar */
    static boolean isMerit(String name, Predicate<String> known) {
        // A sampled peak moves in whole steps of bias, and a diode with a peak is not built to detect at 0 V.
        return !Result.isDetail(name)
                && !name.matches(STEP)
                && !known.test("located_" + name)
                && !(name.startsWith("zero_bias_") && known.test("peak_bias_V"));
    }

    /** That a curve which never falls has no gain is no news. */
    private static boolean isIdle(String name, Result result) {
        return name.equals("max_frequency_Hz") && result.scalar(name) == 0 && !IvCharts.hasPeak(result);
    }

    /** With its unit. */
    public static String label(String scalar, Result result) {
        return name(scalar, end(result))
                + Labels.of(scalar, "").substring(Labels.name(scalar).length());
    }

    /** The bias at which a spread took the scalars named end_; NaN if it has none. */
    static double end(Result result) {
        return result.find("spread_figures")
                .flatMap(table -> table.find("bias_V")
                        .map(biases -> IntStream.range(0, table.rows())
                                .filter(row ->
                                        Values.cell(table.column("figure"), row).startsWith("end_"))
                                .mapToDouble(biases::get)
                                .findFirst()
                                .orElse(Double.NaN)))
                .orElse(Double.NaN);
    }

    /** @param end the bias farthest from zero, at which the scalars named end_ are taken; NaN if it is not one bias */
    static String name(String scalar, double end) {
        if (scalar.startsWith("end_") && !scalar.equals("end_bias_V")) {
            return Labels.name(scalar.substring("end_".length())) + " at "
                    + (Double.isNaN(end) ? "the largest bias" : Labels.number(end) + " V");
        } else if (scalar.startsWith("zero_bias_") || scalar.equals("sheet_density_cm2")) {
            return Labels.name(scalar.replace("zero_bias_", "")) + " at 0 V";
        }
        return Labels.name(scalar);
    }
}
