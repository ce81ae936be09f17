package org.inflow.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inflow.tables.text.Numerals;

/**
 * The headings above a block of numbers, from a row of names and a row of units.
 *
 * @param top the index of the upper of those rows
 * @param bottom that of the lower
 * @param familiar whether they plainly are headings
 */
record Header(int top, int bottom, List<Heading> headings, boolean familiar) {
    /** The usual ones: names, units and comments. */
    static final int ROWS = 3;

    /** Rows of units and comments may stand between names and data, but not many. */
    private static final int REACH = 8;

    private static final String UNIT_LABEL = "Y_Unit_Label";

    /**
     * @param from the index of the first row to consider
     * @param data that of the block's first row
     * @param columns those that hold numbers
     */
    static Optional<Header> above(Page page, int from, int data, List<Integer> columns) {
        List<Row> rows = page.rows();
        List<Integer> reached = IntStream.iterate(data - 1, index -> index >= from, index -> index - 1)
                .filter(index -> !rows.get(index).isRule())
                .limit(REACH)
                .boxed()
                .toList();
        // Where words stand over the columns, the settings of the section before are not their headings.
        int nearest = reached.stream()
                .filter(index -> spans(rows.get(index), columns) && !isUnits(rows, index, columns))
                .findFirst()
                .orElse(-1);
        List<Integer> near = reached.stream()
                .takeWhile(index -> index > nearest || !rows.get(index).dividesSections())
                .toList();
        List<Integer> full = near.stream()
                .filter(index -> spans(rows.get(index), columns) && !isUnits(rows, index, columns))
                .toList();
        Optional<Integer> names = full.stream()
                .filter(index -> headings(rows.get(index)).stream().anyMatch(Heading::isFamiliar))
                .findFirst()
                .or(() -> full.stream().findFirst());
        Optional<Integer> units =
                near.stream().filter(index -> isUnits(rows, index, columns)).findFirst();
        if (units.isPresent() && full.contains(units.get() - 1)) {
            // Whatever follows names and units is a comment.
            names = Optional.of(units.get() - 1);
        }
        int top = names.orElse(-1);
        units = units.filter(index -> index > top);
        if (names.isEmpty() && units.isEmpty()) {
            return Optional.empty();
        }
        List<Heading> headings =
                new ArrayList<>(names.map(index -> headings(rows.get(index))).orElse(List.of()));
        units.map(rows::get)
                .or(() -> labelledUnits(rows.subList(from, data), headings))
                .ifPresent(row -> applyUnits(row, headings, columns));
        near.stream().filter(index -> index > top).map(rows::get).forEach(row -> addScales(row, headings));
        return Optional.of(new Header(
                top >= 0 ? top : units.orElseThrow(),
                units.orElse(top),
                headings,
                headings.stream().anyMatch(heading -> heading.isFamiliar() || Heading.isUnit(heading.unit()))));
    }

    private static List<Heading> headings(Row row) {
        return row.cells().stream().map(Heading::of).toList();
    }

    /** Only an index column may go without a name. */
    private static boolean spans(Row row, List<Integer> columns) {
        return row.numbers() == 0
                && !row.lacksReading()
                && row.width() >= 2
                && columns.stream().skip(1).noneMatch(column -> row.cell(column).isEmpty())
                && row.cells().stream().noneMatch(cell -> Row.isNumber(cell.replaceFirst("^[#%!]+ ?", "")));
    }

    /** A row of units, of which half may be unknown if names stand above it. V beside I or J is a name itself. */
    private static boolean isUnits(List<Row> rows, int index, List<Integer> columns) {
        Row row = rows.get(index);
        boolean named = index > 0 && spans(rows.get(index - 1), columns);
        List<String> cells = columns.stream()
                .map(column -> bare(row.cell(column)))
                .filter(cell -> !cell.isEmpty())
                .toList();
        long units = cells.stream()
                .filter(cell -> Heading.isUnit(cell) && !Row.isNumber(cell))
                .count();
        boolean names = cells.stream()
                .anyMatch(cell -> cell.equals("J")
                        || (!Heading.isUnit(cell) && Heading.of(cell).isFamiliar()));
        // 10^18 cm^-3 looks like a reading.
        boolean readings = IntStream.range(0, row.width())
                .anyMatch(column -> row.hasNumber(column)
                        && !(named
                                && Heading.isUnit(row.cell(column))
                                && row.cell(column).startsWith("1")));
        return !readings
                && !row.label().equalsIgnoreCase(UNIT_LABEL)
                && units > 0
                && (named ? 2 : 1) * units >= cells.size()
                && !names;
    }

    /** LabVIEW gives the units further up, in a row that begins {@code Y_Unit_Label}. */
    private static Optional<Row> labelledUnits(List<Row> above, List<Heading> headings) {
        return above.stream()
                .filter(row -> row.label().equalsIgnoreCase(UNIT_LABEL) && row.width() <= headings.size())
                .findFirst();
    }

    private static void applyUnits(Row row, List<Heading> headings, List<Integer> columns) {
        while (headings.size() < row.width()) {
            headings.add(Heading.NONE);
        }
        for (int column : columns) {
            String unit = bare(row.cell(column));
            if (!unit.isEmpty() && !unit.matches("(?i).*unit.*")) {
                headings.set(column, headings.get(column).in(unit));
            }
        }
    }

    /** A scale in a row of its own, such as x10^-3, is part of the heading. */
    private static void addScales(Row row, List<Heading> headings) {
        for (int column = 0; column < headings.size(); column++) {
            String cell = bare(row.cell(column));
            Heading heading = headings.get(column);
            if (cell.matches("[x×*] ?1[\\d^eE+-]+") && !cell.equals(heading.unit())) {
                headings.set(
                        column, new Heading(heading.text() + " " + cell, heading.word() + " " + cell, heading.unit()));
            }
        }
    }

    private static String bare(String cell) {
        return cell.length() > Numerals.LONGEST
                ? "?"
                : Heading.withoutMarkup(cell)
                        .replaceAll("^[#%!]* ?[(\\[]?|[)\\]]$", "")
                        .replaceFirst("^-+$", "");
    }
}
