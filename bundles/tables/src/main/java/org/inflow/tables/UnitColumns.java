package org.inflow.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.inflow.api.plan.Dimension;

/** Finds the columns that give, row by row, the unit of another. */
final class UnitColumns {
    private static final Pattern WORD = Pattern.compile("[ _.-]?(?:unit[eé]?s?|einheit|unidad|uom)(?: of)?[ _.-]?");

    private UnitColumns() {}

    static boolean isHeading(Heading heading) {
        return WORD.matcher(heading.text().toLowerCase(Locale.ROOT)).find();
    }

    /** Meters write VDC and ADC. Only here is the latter surely a unit. */
    static String unit(Row row, int column) {
        return row.cell(column).replaceAll("^[(\\[]|[)\\]]$", "").replaceFirst("(?<=[VA]) ?(?i:dc)$", "");
    }

    /** From a column of numbers to that of its units. */
    static Map<Integer, Integer> byOwner(List<Row> body, List<Heading> headings) {
        int[] numeric = IntStream.range(0, headings.size())
                .filter(column -> body.stream().anyMatch(row -> row.hasNumber(column)))
                .toArray();
        int width = body.stream().mapToInt(Row::width).max().orElse(0);
        Map<Integer, Integer> found = new HashMap<>();
        for (int index = 0; index < width; index++) {
            int column = index;
            Heading heading = column < headings.size() ? headings.get(column) : Heading.NONE;
            if ((!heading.text().isEmpty() && !isHeading(heading))
                    || IntStream.of(numeric).anyMatch(other -> other == column)) {
                continue;
            }
            List<String> cells = body.stream()
                    .map(row -> unit(row, column))
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .toList();
            List<String> units = cells.stream().filter(Heading::isUnit).toList();
            // Without a heading it could be a column of remarks.
            if (units.isEmpty() || (heading.text().isEmpty() && units.size() < cells.size())) {
                continue;
            }
            String rest = WORD.matcher(heading.text().toLowerCase(Locale.ROOT)).replaceFirst("");
            only(numeric, other -> !rest.isEmpty() && headings.get(other).name().equals(rest))
                    .or(() -> only(
                            numeric, other -> other == column - 1 && !contradicts(headings.get(other), units.get(0))))
                    .or(() -> only(numeric, other -> suits(headings.get(other), units.get(0))))
                    .ifPresent(owner -> found.putIfAbsent(owner, column));
        }
        return found;
    }

    private static boolean suits(Heading heading, String unit) {
        return Sheet.measures(unit, Dimension.VOLTAGE)
                ? Electrical.VOLTAGE.names(heading)
                : isCurrent(unit) && Electrical.CURRENT.names(heading);
    }

    /** Whether a unit of current stands after a voltage or a time, say. */
    private static boolean contradicts(Heading heading, String unit) {
        boolean electrical =
                Sheet.measures(unit, Dimension.VOLTAGE) || (isCurrent(unit) && !Sheet.measures(unit, Dimension.LENGTH));
        return !suits(heading, unit)
                && (electrical
                        ? !heading.text().isEmpty()
                                && !heading.name().matches("value|reading|source|measured?|.*potential.*|phi")
                        : isCurrent(unit) && Electrical.VOLTAGE.names(heading));
    }

    private static boolean isCurrent(String unit) {
        return Sheet.measures(unit, Dimension.CURRENT) || Sheet.measures(unit, Dimension.CURRENT_DENSITY);
    }

    private static Optional<Integer> only(int[] columns, IntPredicate wanted) {
        int[] found = IntStream.of(columns).filter(wanted).toArray();
        return found.length == 1 ? Optional.of(found[0]) : Optional.empty();
    }
}
