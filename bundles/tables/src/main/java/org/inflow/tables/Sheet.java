package org.inflow.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Dimension;
import org.inflow.api.plan.Limits;
import org.inflow.api.plan.Series;
import org.inflow.tables.text.Misread;
import org.inflow.tables.text.Numerals;
import org.inflow.tables.text.Unit;

/** A table's columns, under their headings. A cell without a number is NaN. */
public final class Sheet {
    /**
     * @param number of the column in the file, from 1
     * @param fault of a cell; it matters only if the column is used, and until then the values are rough
     * @param doubt about the heading's unit, which one from the user settles
     */
    public record Field(
            int number, Heading heading, Series values, Optional<InputException> fault, Optional<String> doubt) {
        void requireReadable() {
            if (fault.isPresent()) {
                throw fault.get();
            }
        }

        public boolean isNumeric() {
            return values.stream().anyMatch(Double::isFinite);
        }

        public boolean measures(Dimension dimension) {
            return Sheet.measures(heading.unit(), dimension);
        }

        public boolean isCalled(String name) {
            String plain = Numerals.plain(name);
            return plain.equalsIgnoreCase(heading.text()) || plain.equalsIgnoreCase(heading.word());
        }

        /** With a unit that the user gave in place of its own, unless that is empty. */
        public Field in(String unit) {
            return unit.isEmpty()
                    ? this
                    : new Field(number, heading.in(Numerals.plain(unit)), values, fault, Optional.empty());
        }

        public String described(String assumed) {
            return this + " in " + (heading.unit().isEmpty() ? assumed + " (assumed)" : heading.unit());
        }

        @Override
        public String toString() {
            return "column " + number + (heading.text().isEmpty() ? "" : " " + Misread.quote(heading.text()));
        }
    }

    public static final int MOST_LISTED = 20;

    private static final Pattern WORD = Pattern.compile("(?<![\\d.] ?|[\\p{L}/])[\\p{L}][\\p{L}\\d/^-]*");
    private static final Pattern SETTING =
            Pattern.compile("(?i)compl|range|limit|step|start|stop|area|size|resol|level");

    private final Page page;
    private final Origin origin;
    private final List<Row> body;
    private final List<Row> remarks;
    private final List<Row> untrimmed;
    private final List<Field> fields = new ArrayList<>();
    private final List<String> warnings;

    /**
     * @param columns those that hold numbers in most rows
     * @param faulty the rows of the body whose cells cannot be assigned to columns
     * @param remarks every row of the page, with the notes beside the table
     */
    Sheet(
            Page page,
            Optional<Header> header,
            List<Integer> columns,
            List<Row> body,
            List<Row> faulty,
            List<Row> remarks,
            List<String> warnings) {
        this.page = page;
        this.body = body;
        this.remarks = remarks;
        Map<Integer, Row> byLine = remarks.stream().collect(Collectors.toMap(Row::line, row -> row, (one, two) -> one));
        untrimmed =
                body.stream().map(row -> byLine.getOrDefault(row.line(), row)).toList();
        this.warnings = warnings;
        this.origin =
                page.origin(header.map(found -> page.rows().get(found.top())).orElse(body.get(0)));
        int width = Math.max(
                columns.stream().reduce(0, Math::max) + 1,
                header.map(found -> found.headings().size()).orElse(0));
        Page.requireSize(body.size(), (long) body.size() * width, page.name());
        Set<Row> skipped = Set.copyOf(faulty);
        for (Row row : body) {
            if (!skipped.contains(row)
                    && IntStream.range(width, row.width())
                            .anyMatch(column -> row.hasNumber(column) && !row.isStored(column))) {
                throw new InputException(
                        page.origin(row),
                        Misread.quote(row.toString()) + " is not a row of " + width + " values like the others");
            }
        }

        // Between spaces, a heading of two words would push the rest over other columns.
        int widest = body.stream().mapToInt(Row::width).max().orElse(0);
        Optional<List<Heading>> aligned = header.map(Header::headings)
                // There a unit has joined the number before it.
                .map(all -> page.spaced() && all.size() > widest
                        ? all.stream()
                                .filter(heading -> !UnitColumns.isHeading(heading))
                                .toList()
                        : all)
                .filter(all -> !page.spaced() || all.size() <= widest);
        if (header.filter(Header::familiar).isPresent() && aligned.isEmpty()) {
            throw new InputException(
                    origin,
                    "there are more words here than columns below. Set the headings apart by two spaces, tabs or commas");
        }
        List<Heading> headings = Stream.concat(aligned.orElse(List.of()).stream(), Stream.generate(() -> Heading.NONE))
                .limit(width)
                .toList();
        Cells cells = new Cells(page, body, skipped, headings);
        for (int column = 0; column < width; column++) {
            Field field = cells.field(column);
            if (field.isNumeric() || !(field.heading().text().isEmpty() || cells.givesUnits(column))) {
                fields.add(field);
            }
        }
    }

    static boolean measures(String unit, Dimension dimension) {
        return Heading.isUnit(unit)
                && Unit.find(Heading.scaled(unit).rest(), dimension).isPresent();
    }

    /** Values in a unit as a heading gives it, in the dimension's own. NaN stays. */
    static Series convert(Series values, String written, Dimension dimension) {
        if (written.isEmpty()) {
            Unit.refuseSi(
                    values.stream()
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0),
                    dimension);
        }
        Numerals.Parsed scaled = Heading.scaled(written);
        Unit unit = Unit.of(scaled.rest(), dimension).times(scaled.value());
        return Series.of(values.stream()
                .map(value -> Double.isFinite(value)
                        ? unit.convert(BigDecimal.valueOf(value)).doubleValue()
                        : Double.NaN)
                .toArray());
    }

    /** A column in the dimension's unit. One without a unit is refused if the page speaks of another. */
    public Series convert(Field field, Dimension dimension, String advice) {
        field.requireReadable();
        field.doubt().ifPresent(cause -> {
            throw new InputException(origin, field + ": " + cause + ". " + advice);
        });
        if (field.heading().unit().isEmpty()) {
            remarks.stream()
                    .filter(row -> row.numbers() < row.width()
                            && !SETTING.matcher(row.toString()).find())
                    .forEach(row -> otherUnit(row, dimension).ifPresent(unit -> {
                        throw new InputException(
                                page.origin(row),
                                "this line mentions " + unit + ", and " + field + " has no unit. " + advice);
                    }));
        }
        return Misread.at(
                origin,
                field.toString(),
                () -> convert(field.values(), field.heading().unit(), dimension));
    }

    private Optional<String> otherUnit(Row row, Dimension dimension) {
        for (Matcher word = WORD.matcher(row.toString()); word.find(); ) {
            String text = word.group();
            boolean taken =
                    fields.stream().anyMatch(field -> field.heading().unit().equals(text));
            // Short words are units only by chance: "a", "pm", "m".
            boolean plain = text.equals("Å") || text.length() > 3 || text.matches("[munpμk]e?[AV].*|[uμ]m|m\\^?-3");
            if (plain
                    && !taken
                    && Unit.find(text, dimension)
                            .filter(unit -> unit.factor().compareTo(BigDecimal.ONE) != 0)
                            .isPresent()) {
                return Optional.of(text);
            }
        }
        return Optional.empty();
    }

    public List<Field> fields() {
        return fields;
    }

    public List<Field> numeric() {
        return fields.stream().filter(Field::isNumeric).toList();
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The line of the headings, or else of the first row. */
    public Origin origin() {
        return origin;
    }

    public Origin origin(int row) {
        return page.origin(body.get(row));
    }

    int rows() {
        return body.size();
    }

    /** With the notes beside the table. */
    int width() {
        return Math.min(
                Limits.COLUMNS, untrimmed.stream().mapToInt(Row::width).max().orElse(0));
    }

    /** As it is written; both count from 0. */
    String cell(int row, int column) {
        return untrimmed.get(row).cell(column);
    }

    /** Refuses a column with a bad cell, at that cell's line. */
    public void requireComplete(Field field) {
        field.requireReadable();
        for (int row = 0; row < rows(); row++) {
            if (!Double.isFinite(field.values().get(row))) {
                String cell = body.get(row).cell(field.number() - 1);
                throw new InputException(
                        origin(row),
                        field + ": "
                                + (cell.isEmpty()
                                        ? "this cell is empty"
                                        : Row.isNumber(cell)
                                                ? Misread.quote(body.get(row).toString())
                                                        + " is not a row like the others"
                                                : Misread.quote(cell) + " is not a number"));
            }
        }
    }

    static String listed(List<Field> fields) {
        return fields.stream().limit(MOST_LISTED).map(Field::toString).collect(Collectors.joining(", "));
    }

    String leftOut(int[] rows, String reason) {
        return page.leftOut(IntStream.of(rows).mapToObj(body::get).toList(), reason);
    }
}
