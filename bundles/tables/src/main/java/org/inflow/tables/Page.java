package org.inflow.tables;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.plan.Limits;
import org.inflow.tables.text.TextFile;

/**
 * The rows of a text file or of one sheet of a workbook.
 *
 * @param name for messages: the file, and the sheet in brackets
 * @param spaced whether spaces separate the cells, so that an empty one shifts the rest
 * @param warnings of what was left out in reading them
 */
record Page(String name, List<Row> rows, boolean spaced, List<String> warnings) {
    private static final int MOST_LISTED = 8;

    /** @param sheet the only sheet wanted; empty for all */
    static List<Page> read(Path file, String name, String sheet) {
        byte[] bytes = TextFile.bytes(file, name);
        if (Workbook.isOne(bytes, name)) {
            return Workbook.pages(file, name, sheet);
        }
        if (!sheet.isEmpty()) {
            throw new InputException(
                    Origin.of(name), "the sheet '" + sheet + "' is named, but this is a text file and not a workbook");
        }
        return List.of(CsvLines.split(TextFile.text(bytes, name), name));
    }

    static void requireSize(int rows, long cells, String name) {
        if (rows > Limits.ROWS || cells > Limits.CELLS) {
            throw new InputException(
                    Origin.of(name),
                    "a table may have " + Limits.ROWS + " rows and " + Limits.CELLS + " cells, and this has more");
        }
    }

    Origin origin(Row row) {
        return new Origin(name, row.line());
    }

    Page warning(String text) {
        return new Page(
                name,
                rows,
                spaced,
                Stream.concat(warnings.stream(), Stream.of(text)).toList());
    }

    /** The warning for some rows, of which there is at least one. */
    String leftOut(List<Row> out, String reason) {
        return origin(out.get(0)) + ": left out, " + reason + ": " + (out.size() == 1 ? "line " : "lines ")
                + out.stream()
                        .limit(MOST_LISTED)
                        .map(row -> Integer.toString(row.line()))
                        .collect(Collectors.joining(", "))
                + (out.size() > MOST_LISTED ? " and " + (out.size() - MOST_LISTED) + " more" : "");
    }

    /** Refuses a formula that was never calculated. */
    void requireSaved(Row row, String cell) {
        if (cell.equals(Row.UNSAVED)) {
            throw new InputException(
                    origin(row),
                    "a formula here has no saved value. Open the workbook in Excel or LibreOffice, recalculate it (Ctrl+Alt+F9 or Ctrl+Shift+F9) and save it");
        }
    }
}
