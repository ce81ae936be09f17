package org.inflow.deck;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Cuts lines into cells, at whichever separator yields the most rows of numbers. */
final class CsvLines {
    /** In order of preference: a comma comes last, because it may be a decimal mark. */
    private static final String SEPARATORS = "\t;| ,";

    private static final int SAMPLED_LINES = 300;

    private CsvLines() {}

    static List<List<String>> split(List<String> lines) {
        List<String> sample = lines.stream()
                .filter(line -> !line.isBlank())
                .limit(SAMPLED_LINES)
                .toList();
        char best = ',';
        long most = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char separator = SEPARATORS.charAt(i);
            long rows = sample.stream()
                    .filter(line -> isData(cells(line, separator)))
                    .count();
            if (rows > most) {
                best = separator;
                most = rows;
            }
        }
        char separator = best;
        return lines.stream().map(line -> cells(line, separator)).toList();
    }

    /** Whether a row is mostly numbers, two at least. */
    static boolean isData(List<String> cells) {
        long numbers = cells.stream().filter(CsvLines::isNumber).count();
        return numbers >= 2
                && 2 * numbers >= cells.stream().filter(cell -> !cell.isEmpty()).count()
                && !cells.get(0).startsWith("#");
    }

    static boolean isNumber(String cell) {
        try {
            return Numerals.leading(cell, Numerals.Comma.GROUPING)
                    .filter(parsed -> parsed.rest().isEmpty())
                    .isPresent();
        } catch (Misread e) {
            return false;
        }
    }

    private static List<String> cells(String line, char separator) {
        // Between spaces, a unit in brackets belongs to the word before it.
        String text = separator == ' '
                ? line.strip()
                        .replaceAll("\\s+", " ")
                        .replaceAll("^[#%!] | (?=[(\\[/])", line.strip().matches("[#%!] ?[\\d.+-].*") ? "#" : "")
                : line;
        List<String> raw = List.of(text.split(Pattern.quote(String.valueOf(separator)), -1));
        if (text.contains("\"")) {
            CSVFormat format = CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
                    .build();
            try (CSVParser parser = CSVParser.parse(text, format)) {
                raw = parser.getRecords().get(0).toList();
            } catch (IOException | UncheckedIOException e) {
                raw = List.of(text);
            }
        }
        return raw.stream().map(Numerals::plain).toList();
    }
}
