package org.inflow.tables;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.inflow.tables.text.Misread;
import org.inflow.tables.text.Numerals;
import org.inflow.tables.text.Unit;

/** A line of a table file that is not blank, cut into cells. */
final class Row {
    /** What stands where a reading should. */
    private static final Pattern NO_READING = Pattern.compile(
            "(?i)[+-]?(nan|inf(inity)?|∞|n/?a|null|none|ovf|ovld|ol|overflow|overload|err(or)?|#[a-z/0]+[!?]?|1\\.#\\w+)");

    private static final Pattern COMMENT = Pattern.compile("(?s)(?!#[A-Z/0]+[!?]$|#N/A$)(?:[#%!]|//).*");
    private static final Pattern RULE = Pattern.compile("[-=#_*+|]*");

    /** Instruments print 250u for 250e-6. */
    static final String PREFIXES = "fpnuμmk";

    /** Stands for a workbook's formula that has no value. */
    static final String UNSAVED = "#UNSAVED!";

    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(total|sum|mean|average|avg|min|max|minimum|maximum|std|stdev|count):?");

    private final int line;
    private final BitSet stored;
    private final List<String> cells;
    private final BitSet numbers = new BitSet();
    private final boolean comment;

    /** @param cells each made {@link Numerals#plain} */
    Row(int line, List<String> cells) {
        this(line, cells, new BitSet());
    }

    /** @param stored the cells that a workbook holds as numbers, so that their decimal mark is beyond doubt */
    Row(int line, List<String> cells, BitSet stored) {
        this.stored = stored;
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        this.line = line;
        this.cells = List.copyOf(cells.subList(0, width));
        this.comment = COMMENT.matcher(lead()).matches();
        for (int i = 0; i < width && !comment; i++) {
            numbers.set(i, isNumber(cells.get(i)));
        }
    }

    /** A number, alone or with a unit or a prefix. */
    static Optional<Numerals.Parsed> number(String cell, Numerals.Comma comma) {
        return Numerals.leading(cell, comma)
                .filter(parsed -> parsed.rest().isEmpty()
                        ? !cell.endsWith(",")
                        : isPrefix(parsed.rest()) || Unit.findAny(parsed.rest()).isPresent());
    }

    static boolean isPrefix(String text) {
        return text.length() == 1 && PREFIXES.contains(text);
    }

    static boolean isNumber(String cell) {
        try {
            return number(cell, Numerals.Comma.GROUPING).isPresent();
        } catch (Misread e) {
            return false;
        }
    }

    int line() {
        return line;
    }

    List<String> cells() {
        return cells;
    }

    int width() {
        return cells.size();
    }

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    boolean hasNumber(int index) {
        return numbers.get(index);
    }

    boolean isStored(int index) {
        return hasNumber(index) && stored.get(index);
    }

    /** With the cells outside a range of columns emptied. */
    Row between(int from, int to) {
        return from == 0 && to >= width()
                ? this
                : new Row(
                        line,
                        IntStream.range(0, Math.min(to, width()))
                                .mapToObj(index -> index < from ? "" : cell(index))
                                .toList(),
                        stored);
    }

    boolean isSummary() {
        return SUMMARY.matcher(label()).matches();
    }

    int numbers() {
        return numbers.cardinality();
    }

    boolean isComment() {
        return comment;
    }

    /** Nothing but a line drawn across the table. */
    boolean isRule() {
        return cells.stream().allMatch(cell -> RULE.matcher(cell).matches());
    }

    /** Such as {@code ***End_of_Header***} or {@code [Data]}. */
    boolean dividesSections() {
        return width() == 1 && cell(0).matches("\\*{2,}[^*]+\\*{2,}|\\[[^\\[\\]]+]");
    }

    boolean lacksReading() {
        return !comment && cells.stream().anyMatch(Row::isNoReading);
    }

    /** Among headings nA is a unit. */
    static boolean isNoReading(String cell) {
        return NO_READING.matcher(cell).matches() && !cell.equals("nA");
    }

    /** The word that the row begins with, as the rows of an instrument's settings do; otherwise empty. */
    String label() {
        String lead = lead();
        return !lead.isEmpty() && Character.isLetter(lead.charAt(0)) && !isNoReading(lead) ? lead : "";
    }

    private String lead() {
        return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    }

    @Override
    public String toString() {
        return String.join(" | ", cells);
    }
}
