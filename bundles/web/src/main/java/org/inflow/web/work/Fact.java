package org.inflow.web.work;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.Numbers;
import org.inflow.api.result.Column;
import org.inflow.api.result.Result;
import org.inflow.api.result.Table;
import org.inflow.figures.Labels;
import org.inflow.figures.Merits;

/** A number of a result, in words for the page. */
public record Fact(String label, String value) {
    private static final int DIGITS = 4;
    private static final int MOST_LEVELS = 5;

    /** Those that lead a report. */
    static List<Fact> of(Map<String, Double> headline) {
        return headline.entrySet().stream()
                .map(merit -> new Fact(merit.getKey(), rounded(merit.getValue())))
                .toList();
    }

    /** The lowest energies of the first of these tables that has any. */
    static List<Fact> levels(Result result) {
        for (String table : List.of("subbands", "resonances", "peaks", "bound_states")) {
            Optional<Column> energies = result.find(table).flatMap(found -> found.find("energy_eV"));
            if (energies.isPresent() && energies.get().size() > 0) {
                List<String> lowest = energies.get().numbers().stream()
                        .limit(MOST_LEVELS)
                        .mapToObj(Fact::rounded)
                        .toList();
                return List.of(new Fact(
                        Labels.name(table.equals("peaks") ? "resonances" : table) + " (eV)",
                        String.join(", ", lowest) + (energies.get().size() > MOST_LEVELS ? ", …" : "")));
            }
        }
        return List.of();
    }

    /** The values and the misfit of a fit, or the ranges of a spread's figures. */
    static List<Fact> findings(Result result) {
        return result.find("fit")
                .map(fit -> Stream.concat(rows(fit, Fact::fitted).stream(), of(Merits.headline(result)).stream())
                        .toList())
                .or(() -> result.find("spread_figures")
                        .map(figures -> rows(figures, (table, row) -> spread(result, table, row))))
                .orElse(List.of());
    }

    private static List<Fact> rows(Table table, BiFunction<Table, Integer, Fact> fact) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> fact.apply(table, row))
                .toList();
    }

    private static Fact fitted(Table fit, int row) {
        double error = fit.column("standard_error").get(row);
        String unit =
                fit.find("unit").map(units -> " " + units.texts().get(row)).orElse("");
        return new Fact(
                fit.column("key").texts().get(row),
                rounded(fit.column("value").get(row))
                        + (Double.isNaN(error) ? "" : " ± " + Numbers.rounded(error, 2))
                        + unit);
    }

    private static Fact spread(Result result, Table figures, int row) {
        return new Fact(
                Merits.label(figures.column("figure").texts().get(row), result),
                rounded(figures.column("lowest").get(row)) + " to "
                        + rounded(figures.column("highest").get(row)));
    }

    private static String rounded(double value) {
        return Double.isNaN(value) ? "none" : Numbers.rounded(value, DIGITS);
    }
}
